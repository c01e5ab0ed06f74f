package io.roundcast.schedulers.interests;

/** The listeners whom one position reaches, and how much it satisfies each. */
final class Footprint {
    final int[] listeners;
    final double[] satisfaction;

    Footprint(int[] listeners, double[] satisfaction) {
        this.listeners = listeners;
        this.satisfaction = satisfaction;
    }
}
