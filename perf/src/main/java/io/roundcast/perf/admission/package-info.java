/** The experiments of Chen's chapter 6, and the speed of the default admission method. */
package io.roundcast.perf.admission;
