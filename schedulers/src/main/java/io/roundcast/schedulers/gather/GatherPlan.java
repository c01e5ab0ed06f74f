package io.roundcast.schedulers.gather;

import java.util.List;

/**
 * A slot table.
 *
 * @param slots the sends of each slot, none of which clash
 * @param value the weight delivered in time by a one-shot plan, or the length of a periodic one
 * @param bound no one-shot plan delivers more, or no periodic one is shorter
 * @param delivered the ids of the items that a one-shot plan delivers in time; empty for a periodic one
 */
public record GatherPlan(String algorithm, List<List<Send>> slots, double value, double bound, List<String> delivered) {
    public GatherPlan {
        slots = slots.stream().map(List::copyOf).toList();
        delivered = List.copyOf(delivered);
    }
}
