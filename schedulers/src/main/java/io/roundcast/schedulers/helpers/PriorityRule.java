package io.roundcast.schedulers.helpers;

import java.util.Map;

/**
 * Swaps by fixed priorities, and so needs no knowledge of shares. It samples a welfare of its own, the paper's (12), and
 * has no guarantee for ours. O(1) a swap. Source: Hu, Le Boudec and Vojnović, Algorithm 3.
 *
 * @param priorities positive, by channel; 1 for a channel that is not named
 */
public record PriorityRule(Map<String, Double> priorities) implements SwapRule {
    public PriorityRule {
        priorities.forEach((channel, priority) -> Range.POSITIVE.check("priorities." + channel, priority));
        priorities = Map.copyOf(priorities);
    }

    @Override
    public double acceptance(String dropped, String adopted) {
        return Math.min(1, priorities.getOrDefault(adopted, 1.0) / priorities.getOrDefault(dropped, 1.0));
    }
}
