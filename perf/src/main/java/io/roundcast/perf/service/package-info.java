/** Benchmarks of the product from end to end. */
package io.roundcast.perf.service;
