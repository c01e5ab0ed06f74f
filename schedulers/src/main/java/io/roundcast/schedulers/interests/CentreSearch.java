package io.roundcast.schedulers.interests;

import io.roundcast.schedulers.interests.Ascent.Summit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Our default for free centres: greedy, then rounds that put one or two centres elsewhere and let all climb. Up to 3,000
 * listeners it keeps the 1 - (1 - 1/n)^k of {@link LocalGreedy}. A larger audience is searched through a sample and only
 * the last climb sees everyone, so the time is a fixed budget and O(k n) distances for k picks and n listeners.
 */
final class CentreSearch {
    private static final int SAMPLE = 3_000;
    private static final int SAMPLE_PER_PICK = 10;
    private static final int RIVALS = 300;
    private static final int ROUNDS_PER_PICK = 100;
    private static final long SEARCH_WORK = 300_000_000;
    private static final long LAST_CLIMB_WORK = 2_000_000_000;

    /** A round may lose this share of an average pick's reward, which lets the search leave a summit. */
    private static final double TOLERANCE = 0.015;

    private final Sites starts;
    private final Audience audience;
    private final SplittableRandom random;

    private CentreSearch(Audience audience, SplittableRandom random) {
        this.audience = audience;
        this.random = random;
        starts = Starts.of(audience);
    }

    static List<double[]> place(Audience everyone, int picks, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Audience sample = everyone.sample(Math.max(SAMPLE, SAMPLE_PER_PICK * picks), random);
        List<double[]> centres = new CentreSearch(sample, random).search(picks);
        if (centres.isEmpty()) {
            return centres;
        }
        Coverage nothing = new Coverage(everyone);
        int steps = (int) Math.min(200, LAST_CLIMB_WORK / (picks * everyone.passWork()));
        if (sample.size() < everyone.size()) {
            List<double[]> start = checkedOnEveryone(everyone, centres, picks, random);
            return Ascent.climb(nothing, start, Math.min(steps, 60), 0.15, 0.002)
                    .centres();
        }
        return snapped(
                everyone, Ascent.climb(nothing, centres, steps, 0.03, 1e-5).centres());
    }

    private List<double[]> search(int picks) {
        List<double[]> greedy = starts.positions(LocalGreedy.choose(starts, picks));
        if (greedy.size() < picks) {
            return greedy;
        }
        long deadline = audience.work() + SEARCH_WORK;
        Summit current = climb(greedy);
        Summit best = current;
        for (int round = 0; round < ROUNDS_PER_PICK * picks && audience.work() < deadline; round++) {
            if (best.reward() >= audience.totalWeight * (1 - 1e-12)) {
                break;
            }
            Summit next = climb(shaken(current.centres()));
            if (next.reward() >= current.reward() * (1 - TOLERANCE * random.nextDouble() / picks)) {
                current = next;
                best = best.orBetter(next);
            }
        }
        return best.centres();
    }

    private Summit climb(List<double[]> centres) {
        return Ascent.climb(new Coverage(audience), centres, 30, 0.2, 0.005);
    }

    private List<double[]> shaken(List<double[]> centres) {
        List<double[]> kept = new ArrayList<>(centres);
        for (int out = 1 + random.nextInt(2); out > 0 && !kept.isEmpty(); out--) {
            kept.remove(random.nextInt(kept.size()));
        }
        Coverage coverage = Coverage.of(audience, kept);
        while (kept.size() < centres.size()) {
            int best = 0;
            double most = -1;
            for (int tries = 1 << random.nextInt(8); tries > 0; tries--) {
                int start = random.nextInt(starts.size());
                double gain = coverage.gain(starts.footprint(start));
                if (gain > most) {
                    most = gain;
                    best = start;
                }
            }
            kept.add(starts.position(best));
            coverage.add(starts.footprint(best));
        }
        return kept;
    }

    /** A sample flatters centres that reach few, so they compete with fresh positions before the whole audience. */
    private static List<double[]> checkedOnEveryone(
            Audience everyone, List<double[]> centres, int picks, SplittableRandom random) {
        List<double[]> rivals = new ArrayList<>(centres);
        rivals.addAll(everyone.sample(RIVALS, random).positions());
        Sites sites = Sites.repeatable(everyone, rivals);
        List<double[]> greedy = sites.positions(LocalGreedy.choose(sites, picks));
        return Coverage.of(everyone, greedy).reward()
                        > Coverage.of(everyone, centres).reward()
                ? greedy
                : centres;
    }

    /** A climb only nears a summit that lies on a listener; this steps onto it. */
    private static List<double[]> snapped(Audience audience, List<double[]> centres) {
        Sites listeners = Sites.repeatable(audience, audience.positions());
        Coverage coverage = Coverage.of(audience, centres);
        List<double[]> snapped = new ArrayList<>();
        for (double[] centre : centres) {
            coverage.remove(audience.footprint(centre));
            int nearest = listeners.nearest(centre, new boolean[listeners.size()]);
            boolean better = nearest >= 0 && coverage.gain(listeners.footprint(nearest)) >= coverage.gain(centre);
            double[] position = better ? listeners.position(nearest) : centre;
            coverage.add(audience.footprint(position));
            snapped.add(position);
        }
        return snapped;
    }
}
