/** Generated requests for the benchmarks. */
package io.roundcast.perf.traffic;
