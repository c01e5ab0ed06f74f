/** Benchmarks of broadcast scheduling. */
package io.roundcast.perf.broadcast;
