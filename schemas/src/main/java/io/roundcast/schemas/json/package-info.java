/** Records as the plain JSON that people read and write. */
package io.roundcast.schemas.json;
