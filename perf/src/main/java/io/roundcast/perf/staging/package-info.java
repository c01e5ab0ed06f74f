/** The experiments of Chen's chapter 2, and benchmarks of the staging solvers. */
package io.roundcast.perf.staging;
