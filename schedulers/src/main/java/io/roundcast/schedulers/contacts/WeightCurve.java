package io.roundcast.schedulers.contacts;

import java.util.Locale;

/**
 * The share of its weight that a job earns over time (Chen, section 3.6.1). A slot is first mapped to t = (slot - from) /
 * (to - from), held within [0, 1], and the shape is read at t. For a delivery, {@code from} is its release and {@code to}
 * its deadline. The curve forbids nothing: cut the windows to keep a job between the two.
 *
 * <p>As in the paper, a job earns the same throughout a window: the curve is read at the window's {@code from}. To read
 * it elsewhere, or to keep it from drifting while a window is cut to the present, give the window its own weight.
 */
public record WeightCurve(Shape shape, long from, long to) {
    public static final WeightCurve CONSTANT = new WeightCurve(Shape.CONSTANT, 0, 0);

    /** The paper's three degradation functions, and none. */
    public enum Shape {
        /** 1. */
        CONSTANT,
        /** 1 - t: the sooner the better. */
        DECREASING,
        /** 0.5 - atan(10t - 5) / pi: from 0.94, through a steep fall half way, to 0.06. */
        ARCCOT,
        /** t: just in time. */
        INCREASING;

        /** The name in JSON. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public WeightCurve {
        Ranges.requireSpan(from, to);
    }

    /** The share earned at a slot, from 0 to 1. If {@code from} equals {@code to}, t is 0 up to that slot and 1 after. */
    public double shareAt(long slot) {
        double elapsed = slot <= from ? 0 : slot >= to ? 1 : (double) (slot - from) / (to - from);
        return switch (shape) {
            case CONSTANT -> 1;
            case DECREASING -> 1 - elapsed;
            case ARCCOT -> 0.5 - StrictMath.atan(10 * elapsed - 5) / Math.PI;
            case INCREASING -> elapsed;
        };
    }
}
