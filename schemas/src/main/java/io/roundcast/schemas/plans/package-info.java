/** How plans travel: in chunks under the record limit, put together again before anyone acts on them. */
package io.roundcast.schemas.plans;
