/** The targets that {@code perf/fuzz} gives to Jazzer: one for each parser that reads what strangers write. */
package io.roundcast.perf.fuzz;
