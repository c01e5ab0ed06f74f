package io.roundcast.schedulers.caching;

/**
 * Ours: {@link Refill} from empty caches, then {@link Annealing} until the bound is met or a budget of steps is spent. Every
 * placement is valued by its best routing. No ratio is guaranteed, so a plan comes with its {@link DualBound}.
 */
final class DefaultCaching {
    private static final long REFILL_STEPS_PER_LINK = 25;
    private static final long LEAST_REFILL_STEPS = 10_000_000;
    private static final long STEPS_PER_LINK = 30_000;
    private static final long MOST_STEPS = 100_000_000;
    private static final long LEAST_STEPS = 20_000_000;

    /** Beyond so many links annealing gains ever less, and gets ever fewer steps. */
    private static final long ANNEALED_LINKS = 50_000;

    private DefaultCaching() {}

    /** Improves the flow's placement, and returns the bound. */
    static long improve(Flow flow, long[] bandwidth, long seed) {
        Network network = flow.network;
        double[] noBonus = new double[network.copies];
        new Refill(flow, noBonus).improve(Math.max(LEAST_REFILL_STEPS, REFILL_STEPS_PER_LINK * network.links));
        long bound = DualBound.inRequests(flow, bandwidth);
        long most = Math.max(LEAST_STEPS, MOST_STEPS * ANNEALED_LINKS / Math.max(ANNEALED_LINKS, network.links));
        new Annealing(flow, noBonus, seed).improve(Math.min(most, STEPS_PER_LINK * network.links), bound);
        return bound;
    }
}
