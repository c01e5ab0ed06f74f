/** The base of the generated records. It stands apart so that they depend on nothing else of ours. */
package io.roundcast.schemas.registry.trust;
