/** Experiments and benchmarks on the choice of helper channels. */
package io.roundcast.perf.helpers;
