package io.roundcast.schedulers.contacts;

import java.util.List;

/**
 * Something to send once, unbroken, inside one of its windows. Where windows on one station overlap, the first in the
 * list that has room for the job from a given start decides the length and the weight of a transfer with that start.
 */
public record Job(String id, double weight, WeightCurve curve, List<Window> windows) {
    public Job {
        Ranges.requireWeight(weight);
        windows = List.copyOf(windows);
    }

    public Job(String id, double weight, List<Window> windows) {
        this(id, weight, WeightCurve.CONSTANT, windows);
    }

    /** What the job earns in a window: the window's own weight, or else the job's on its curve as the window opens. */
    public double weightIn(Window window) {
        return window.weight().orElse(weight * curve.shareAt(window.from()));
    }
}
