/** Staging data near a mission's users: a generalized assignment problem (Chen, chapter 2). */
package io.roundcast.schedulers.staging;
