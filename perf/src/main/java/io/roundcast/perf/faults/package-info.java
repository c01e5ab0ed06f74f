/** A seeded series of faults under load, and the checks that must hold after each. */
package io.roundcast.perf.faults;
