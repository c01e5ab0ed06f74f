package io.roundcast.schedulers.caching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Revises a standing placement, and changes little. Here a cache's bandwidth is in the unit of the sizes, and a request takes
 * its file's size of it. The search counts requests of a typical size; values, routes and the bound use true sizes.
 */
public final class CachingRevision {
    /** A copy that stands counts for this share more than it serves. */
    private static final double LOYALTY = 0.05;

    /** A placement within this share of the bound is not searched further. */
    private static final double NEAR = 0.005;

    private static final double ROUNDING = 1e-9;
    private static final long REFILL_STEPS = 30_000_000;
    private static final long STEPS_PER_LINK = 1_000;
    private static final long MOST_STEPS = 5_000_000;
    private static final int SETTLED_LINKS = 10_000;
    private static final int MOST_PASSES = 4;
    private static final long SEED = 1;

    /** A file in a cache. */
    public record Copy(String cache, String file) {}

    /** The share of a user's requests for a file that go to a cache. */
    public record Share(String user, Copy copy, double share) {}

    /**
     * The placement to move to.
     *
     * @param copies by falling requests served per unit of size
     * @param bound the requests that no placement serves more of
     */
    public record Target(List<Copy> copies, double bound) {}

    private final Network network;
    private final Set<Copy> standingCopies;
    private final BitSet standing;
    private final double[] typicalSize;
    private final long[] requestLimit;

    /**
     * Requests times sizes must sum to less than 2 to the 63.
     *
     * @param standing within each cache's storage; their files need no requests
     * @param largestAddition the size beyond which a file is not added
     */
    public CachingRevision(CachingProblem problem, List<Copy> standing, long largestAddition) {
        this(network(problem, new HashSet<>(standing), largestAddition), standing);
    }

    private CachingRevision(Network network, List<Copy> standing) {
        this.network = network;
        standingCopies = new LinkedHashSet<>(standing);
        this.standing = numbers(standingCopies);
        typicalSize = new double[network.caches];
        requestLimit = new long[network.caches];
        for (int cache = 0; cache < network.caches; cache++) {
            long bandwidth = network.bandwidth[cache];
            typicalSize[cache] = bandwidth == CachingProblem.UNLIMITED ? 1 : typicalSize(cache);
            requestLimit[cache] = bandwidth == CachingProblem.UNLIMITED
                    ? bandwidth
                    : (long) Math.ceil((double) bandwidth / typicalSize[cache]);
        }
    }

    /** The standing placement with its free room filled, unless the algorithm finds one that serves the margin more. */
    public Target target(CachingAlgorithm algorithm, double margin) {
        if (algorithm != CachingAlgorithm.DEFAULT) {
            ByteRouting old = routing(standing);
            ByteRouting fresh = routing(algorithm.place(network, requestLimit, SEED));
            BitSet filled = old.placement();
            network.pack(ranked(fresh), freeRoom(), filled);
            return choose(better(old, routing(filled), 0), fresh, margin, bound(fresh));
        }
        Target target = search(margin);
        // The search depends on where it starts. What the next reviews would find is best found before any byte moves.
        boolean cheap = network.links <= SETTLED_LINKS && (network.caches > 1 || isLimited());
        Set<Copy> start = standingCopies;
        for (int pass = 0; cheap && pass < MOST_PASSES && !start.equals(Set.copyOf(target.copies())); pass++) {
            CachingRevision next = new CachingRevision(network, target.copies());
            start = next.standingCopies;
            Target settled = next.search(margin);
            target = start.equals(Set.copyOf(settled.copies())) ? target : settled;
        }
        return target;
    }

    private Target search(double margin) {
        ByteRouting old = routing(standing);
        Flow flow = new Flow(network, requestLimit).place(standing);
        double[] bonus = new double[network.copies];
        standing.stream().forEach(copy -> bonus[copy] = LOYALTY * old.servedBy(copy));
        Refill refill = new Refill(flow, bonus);
        refill.topUp(freeRoom());
        ByteRouting kept = better(old, trimmed(flow.placement()), 0);
        refill.improve(REFILL_STEPS);
        ByteRouting fresh = better(kept, trimmed(flow.placement()), 0);
        if (isLimited()) {
            fresh = better(fresh, withSmallestFiles(flow), NEAR);
        }
        double bound = bound(fresh);
        if (bound > fresh.served() * (1 + NEAR) && (standing.isEmpty() || bound > kept.served() * (1 + margin))) {
            new Annealing(flow, bonus, SEED)
                    .improve(Math.min(MOST_STEPS, STEPS_PER_LINK * network.links), (long) (bound / (1 + NEAR)));
            fresh = better(fresh, trimmed(flow.placement()), NEAR);
        }
        if (bound > fresh.served() * (1 + margin) && !standing.isEmpty() && network.links <= SETTLED_LINKS) {
            // What suited other caches or other demand can hold the search in a poor optimum.
            Flow cold = new Flow(network, requestLimit).place(new BitSet());
            new Refill(cold, bonus).improve(REFILL_STEPS);
            fresh = better(fresh, trimmed(cold.placement()), NEAR);
        }
        return choose(kept, fresh, margin, bound);
    }

    private boolean isLimited() {
        return Arrays.stream(network.bandwidth).anyMatch(limit -> limit != CachingProblem.UNLIMITED);
    }

    private long[] freeRoom() {
        long[] room = network.storage.clone();
        standingCopies.forEach(copy -> room[cacheOf(copy)] -= network.problem.sizeOf(copy.file()));
        return room;
    }

    /** The best routing of these copies. It does not depend on the standing placement. */
    public List<Share> route(Set<Copy> copies) {
        BitSet placement = numbers(copies);
        ByteRouting routing = new ByteRouting(network, placement, placement);
        List<Share> shares = new ArrayList<>();
        for (int link = 0; link < network.links; link++) {
            if (routing.share(link) > 0) {
                shares.add(new Share(network.userName(link), named(network.linkCopy[link]), routing.share(link)));
            }
        }
        return shares;
    }

    private Target choose(ByteRouting kept, ByteRouting fresh, double margin, double bound) {
        ByteRouting chosen = better(kept, fresh, standingCopies.isEmpty() ? 0 : margin);
        Set<Copy> copies = new LinkedHashSet<>();
        Arrays.stream(ranked(chosen)).forEach(copy -> copies.add(named(copy)));
        // To evict a copy whose room nothing needs would gain nothing.
        long[] room = network.roomBeside(chosen.placement());
        for (Copy copy : standingCopies) {
            long size = network.problem.sizeOf(copy.file());
            if (size <= room[cacheOf(copy)] && copies.add(copy)) {
                room[cacheOf(copy)] -= size;
            }
        }
        return new Target(List.copyOf(copies), Math.max(bound, chosen.served()));
    }

    private static ByteRouting better(ByteRouting first, ByteRouting second, double margin) {
        return second.served() > first.served() * (1 + margin + ROUNDING) ? second : first;
    }

    private double bound(ByteRouting known) {
        return DualBound.inBytes(known.flow(), typicalSize, known.served(), known.served() * (1 + NEAR));
    }

    private ByteRouting routing(BitSet placement) {
        return new ByteRouting(network, placement, standing);
    }

    /** Without the additions that would serve nothing. */
    private ByteRouting trimmed(BitSet placement) {
        ByteRouting routing = routing(placement);
        BitSet useful = new BitSet();
        placement.stream()
                .filter(copy -> standing.get(copy) || routing.servedBy(copy) > 0)
                .forEach(useful::set);
        return useful.equals(placement) ? routing : routing(useful);
    }

    /** A cache that is short of bandwidth serves most with the smallest files, which a search that counts requests cannot see. */
    private ByteRouting withSmallestFiles(Flow flow) {
        BitSet placement = flow.placement();
        long[] room = network.storage.clone();
        for (int cache = 0; cache < network.caches; cache++) {
            if (flow.isCongested(cache)) {
                int[] copies = network.copiesOf[cache];
                Arrays.stream(copies).forEach(placement::clear);
                network.pack(network.bySize(Arrays.stream(copies)), room, placement);
            }
        }
        return trimmed(placement);
    }

    private int[] ranked(ByteRouting routing) {
        return Ranking.falling(
                routing.placement().stream().toArray(),
                copy -> routing.servedBy(copy) / (double) network.copySize[copy]);
    }

    /** The mean size of the requests that a cache would serve if it were alone, the smallest first. */
    private double typicalSize(int cache) {
        BitSet alone = new BitSet();
        network.pack(network.copiesOf[cache], network.storage.clone(), alone);
        double requests = 0;
        double sent = 0;
        for (int copy : network.bySize(alone.stream())) {
            double size = (double) network.copySize[copy];
            double left = Math.max(0, (double) network.bandwidth[cache] - sent);
            double served = Math.min((double) network.copyRequests[copy], left / size);
            requests += served;
            sent += served * size;
        }
        return requests > 0 ? sent / requests : 1;
    }

    private BitSet numbers(Set<Copy> copies) {
        BitSet numbers = new BitSet();
        for (int copy = 0; copy < network.copies; copy++) {
            if (copies.contains(named(copy))) {
                numbers.set(copy);
            }
        }
        return numbers;
    }

    private static Network network(CachingProblem problem, Set<Copy> held, long largestAddition) {
        return new Network(
                problem,
                (cache, file) -> problem.sizeOf(file) <= largestAddition || held.contains(new Copy(cache, file)));
    }

    private Copy named(int copy) {
        return new Copy(network.cacheName(copy), network.fileName(copy));
    }

    private int cacheOf(Copy copy) {
        return network.cacheNumber(copy.cache());
    }
}
