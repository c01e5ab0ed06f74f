package io.roundcast.schedulers.coded;

import java.util.List;

/**
 * What the caches hold.
 *
 * @param shares file by file, the most requested for its size first
 * @param bound no plan's true value is above it, though a sampled one may be
 */
public record CodedPlan(String algorithm, List<Share> shares, Evaluation evaluation, double bound) {
    public CodedPlan {
        shares = List.copyOf(shares);
    }

    public double value() {
        return evaluation.value();
    }
}
