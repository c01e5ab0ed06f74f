/** Experiments and benchmarks of caching under bandwidth limits. */
package io.roundcast.perf.caching;
