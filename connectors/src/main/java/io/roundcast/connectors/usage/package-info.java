/** The reader of usage samples. */
package io.roundcast.connectors.usage;
