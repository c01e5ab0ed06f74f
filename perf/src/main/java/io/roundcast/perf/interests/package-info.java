/** The experiments of Wang, Guo and Wu, and benchmarks of the interests solvers. */
package io.roundcast.perf.interests;
