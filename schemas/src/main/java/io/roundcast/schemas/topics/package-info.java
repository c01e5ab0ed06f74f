/** Creating Roundcast's topics, and reading one from its beginning. */
package io.roundcast.schemas.topics;
