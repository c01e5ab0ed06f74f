/** The planning algorithms, a package per problem. None of them does I/O, reads a clock or starts a thread. */
package io.roundcast.schedulers;
