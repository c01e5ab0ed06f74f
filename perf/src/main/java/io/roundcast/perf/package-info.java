/** Benchmarks and the papers' experiments, run by {@code perf/run}. */
package io.roundcast.perf;
