/**
 * The RaptorQ code of RFC 6330, for one source block. It knows nothing of packets, files or their division into blocks.
 *
 * <p>Every encoding symbol is the sum of a few of the block's intermediate symbols. Encoding and decoding both find the
 * intermediate symbols from the symbols at hand, by solving linear equations over GF(256) ({@code Solver}). In those
 * equations a column is an intermediate symbol, and a row is a relation among them. In memory a symbol is a {@code
 * long[]} with eight bytes in each element.
 */
package io.roundcast.connectors.raptorq;
