/** The experiments and the benchmark of coded placement. */
package io.roundcast.perf.coded;
