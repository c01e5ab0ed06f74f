/** The convergecast experiments of Chen's chapter 5, and benchmarks. */
package io.roundcast.perf.gather;
