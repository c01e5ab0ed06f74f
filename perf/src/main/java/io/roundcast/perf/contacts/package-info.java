/** Experiments and benchmarks for transfers in contact windows. */
package io.roundcast.perf.contacts;
