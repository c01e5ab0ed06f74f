package io.roundcast.schedulers.admission;

/**
 * What a set of tasks puts on one resource. The last two figures err only upwards.
 *
 * @param highLoad a load that is exceeded with at most the problem's overflow probability
 * @param overflow the probability that the load exceeds the capacity; at most the problem's limit if the set fits
 */
public record ResourceLoad(String resource, double capacity, double meanLoad, double highLoad, double overflow) {
    /** The capacity that is free all but the permitted share of the time; negative if the limit is broken. */
    public double headroom() {
        return capacity - highLoad;
    }
}
