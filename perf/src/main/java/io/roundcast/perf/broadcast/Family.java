package io.roundcast.perf.broadcast;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Item;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded broadcast problems with three bundles for each object. Mixed sizes are log-normal, 4 packets at the median. */
public enum Family {
    /** Zipf pages with parts of their own, their section's and the site's. Caches hide some parts from most views. */
    SITE("site"),
    /** Bundles of 1 to 6 objects and Zipf weights, as are all below. */
    ZIPF_UNIT("Zipf members, one packet"),
    ZIPF_MIXED("Zipf members, mixed sizes"),
    /** Weights and members fall off with exponent 0.8, where all others have 1. */
    FLATTER_UNIT("Zipf 0.8 members and weights, one packet"),
    FLATTER_MIXED("Zipf 0.8 members and weights, mixed sizes"),
    UNIFORM_UNIT("uniform members, one packet"),
    UNIFORM_MIXED("uniform members, mixed sizes");

    private static final int BUNDLES_PER_OBJECT = 3;
    private static final int SITE_PARTS = 6;
    private static final int SECTION_PARTS = 4;
    private static final int PAGES_PER_SECTION = 200;

    private final String label;

    Family(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }

    /** A problem of at least 20 objects, listed in an order that tells nothing. */
    public BroadcastProblem draw(int objects, long seed) {
        Random random = new Random(seed);
        boolean unit = this == ZIPF_UNIT || this == FLATTER_UNIT || this == UNIFORM_UNIT;
        List<String> ids =
                IntStream.range(0, objects).mapToObj(object -> "/" + object).toList();
        List<Item> items = new ArrayList<>();
        ids.forEach(id -> items.add(new Item(id, unit ? 1 : (int) Math.ceil(3.5 * Math.exp(random.nextGaussian())))));
        List<Bundle> bundles = switch (this) {
            case SITE -> views(ids, random);
            case ZIPF_UNIT, ZIPF_MIXED, FLATTER_UNIT, FLATTER_MIXED -> overlapping(ids, zipf(objects, random), random);
            case UNIFORM_UNIT, UNIFORM_MIXED -> overlapping(ids, () -> random.nextInt(objects), random);
        };
        Collections.shuffle(items, random);
        Collections.shuffle(bundles, random);
        return new BroadcastProblem(items, bundles);
    }

    /** The lightest bundles each start with another object, so that all of them must air. */
    private List<Bundle> overlapping(List<String> ids, IntSupplier member, Random random) {
        List<Bundle> bundles = new ArrayList<>();
        int count = BUNDLES_PER_OBJECT * ids.size();
        for (int rank = 1; rank <= count; rank++) {
            int first = count - rank < ids.size() ? count - rank : member.getAsInt();
            IntStream members = IntStream.concat(
                    IntStream.of(first), IntStream.generate(member).limit(random.nextInt(6)));
            bundles.add(new Bundle(members.distinct().mapToObj(ids::get).toList(), popularity(rank)));
        }
        return bundles;
    }

    private static List<Bundle> views(List<String> ids, Random random) {
        int sections = 1 + ids.size() / (3 * PAGES_PER_SECTION);
        List<List<String>> pages = new ArrayList<>();
        for (int next = SITE_PARTS + sections * SECTION_PARTS; next < ids.size(); ) {
            int end = Math.min(ids.size(), next + 1 + random.nextInt(5));
            int section = SITE_PARTS + random.nextInt(sections) * SECTION_PARTS;
            pages.add(Stream.of(
                            ids.subList(next, end),
                            ids.subList(section, section + SECTION_PARTS),
                            ids.subList(0, SITE_PARTS))
                    .flatMap(List::stream)
                    .toList());
            next = end;
        }
        List<Bundle> bundles = new ArrayList<>();
        for (int view = 0; view < BUNDLES_PER_OBJECT * ids.size(); view++) {
            int rank = view % pages.size();
            int variant = view / pages.size();
            List<String> parts = pages.get(rank);
            List<String> fetched = Stream.concat(
                            Stream.of(parts.get(0)),
                            parts.stream().skip(1).filter(part -> variant == 0 || random.nextBoolean()))
                    .toList();
            bundles.add(new Bundle(fetched, 1.0 / (rank + 1) / (variant + 1)));
        }
        return bundles;
    }

    private double popularity(int rank) {
        return StrictMath.pow(rank, this == FLATTER_UNIT || this == FLATTER_MIXED ? -0.8 : -1);
    }

    private IntSupplier zipf(int objects, Random random) {
        double[] cumulative = new double[objects];
        Arrays.setAll(cumulative, rank -> (rank == 0 ? 0 : cumulative[rank - 1]) + popularity(rank + 1));
        return () -> {
            int found = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[objects - 1]);
            return found >= 0 ? found : -found - 1;
        };
    }
}
