/** Microbenchmarks on JMH, each beside a peer or baseline. */
package io.roundcast.perf.micro;
