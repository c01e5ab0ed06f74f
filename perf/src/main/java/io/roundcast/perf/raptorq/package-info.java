/** The speed of the RaptorQ code, beside two other implementations. */
package io.roundcast.perf.raptorq;
