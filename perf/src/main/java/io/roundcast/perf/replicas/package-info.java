/** Experiments and benchmarks of replica placement. */
package io.roundcast.perf.replicas;
