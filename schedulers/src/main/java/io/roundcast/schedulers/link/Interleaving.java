package io.roundcast.schedulers.link;

import io.roundcast.schedulers.broadcast.BroadcastPlan;
import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Cycle;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schedulers.broadcast.PeriodicRun;
import io.roundcast.schedulers.broadcast.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Airs each group of {@link Mates} as one item, within which the packets of the small objects are spread among all the
 * others. A burst then takes a little of several objects and not all of one. Every slot of a group keeps the group's gaps, so
 * gap limits and perfect periods hold for its objects too.
 */
final class Interleaving {
    /** Consecutive slots of a small object, and how far through its group they belong, from 0 to 1. */
    private record Piece(Run run, double place) {}

    private final Mates mates;
    private final BroadcastProblem grouped;

    /** For each group, one airing of it as runs of its objects. */
    private final List<List<Run>> layouts = new ArrayList<>();

    /** For each group, the slot of its airing at which each of those runs starts. */
    private final List<int[]> starts = new ArrayList<>();

    Interleaving(Mates mates, BroadcastProblem problem, int[][] bundles, List<Airing> airings) {
        this.mates = mates;
        List<Item> items = new ArrayList<>();
        for (int[] members : mates.groups()) {
            List<Run> layout = layOut(members, airings);
            int[] slots = new int[layout.size() + 1];
            for (int run = 0; run < layout.size(); run++) {
                slots[run + 1] = slots[run] + layout.get(run).count();
            }
            layouts.add(layout);
            starts.add(slots);
            int gap = Arrays.stream(members)
                    .map(object -> problem.items().get(object).longestGapSlots())
                    .min()
                    .orElseThrow();
            items.add(new Item(problem.items().get(members[0]).id(), slots[layout.size()], 0, gap));
        }
        List<Bundle> joined = new ArrayList<>();
        for (int[] bundle : bundles) {
            joined.add(new Bundle(
                    Arrays.stream(bundle)
                            .map(mates::groupOf)
                            .distinct()
                            .mapToObj(group -> items.get(group).id())
                            .toList(),
                    problem.bundles().get(joined.size()).weight()));
        }
        grouped = new BroadcastProblem(items, joined);
    }

    /** The problem with an item for each group. */
    BroadcastProblem grouped() {
        return grouped;
    }

    /** A plan for the groups as a plan for their objects. */
    BroadcastPlan expand(BroadcastPlan plan) {
        List<Run> runs = new ArrayList<>();
        for (Run run : plan.cycle().runs()) {
            if (run.item() == Run.IDLE) {
                runs.add(run);
            } else {
                cut(run.item(), run.firstPacket(), run.count(), (piece, offset) -> runs.add(piece));
            }
        }
        List<PeriodicRun> periodic = new ArrayList<>();
        for (PeriodicRun run : plan.periodicRuns()) {
            cut(
                    run.item(),
                    run.firstPacket(),
                    run.count(),
                    (piece, offset) -> periodic.add(new PeriodicRun(
                            piece.item(),
                            piece.firstPacket(),
                            piece.count(),
                            run.periodSlots(),
                            run.offsetSlots() + offset)));
        }
        return new BroadcastPlan(plan.algorithm(), new Cycle(runs), periodic, plan.value(), plan.bound());
    }

    /** Gives the objects' runs in a stretch of a group's airing, each with its offset into the stretch. */
    private void cut(int group, int first, int count, ObjIntConsumer<Run> pieces) {
        int[] slots = starts.get(group);
        int found = Arrays.binarySearch(slots, first);
        for (int at = found >= 0 ? found : -found - 2; slots[at] < first + count; at++) {
            Run whole = layouts.get(group).get(at);
            int from = Math.max(first, slots[at]);
            int to = Math.min(first + count, slots[at + 1]);
            pieces.accept(new Run(whole.item(), whole.firstPacket() + from - slots[at], to - from), from - first);
        }
    }

    /** The large objects air one after another, and the pieces of the small ones go in between at even steps. */
    private List<Run> layOut(int[] members, List<Airing> airings) {
        List<Piece> pieces = new ArrayList<>();
        List<Run> large = new ArrayList<>();
        for (int member = 0; member < members.length; member++) {
            int object = members[member];
            Airing airing = airings.get(object);
            if (members.length == 1 || !mates.isSmall(object)) {
                large.add(new Run(object, 0, airing.slots()));
                continue;
            }
            int count = Math.min(airing.slots(), Math.max(airing.symbols(), airing.tables()));
            for (int piece = 0; piece < count; piece++) {
                int from = (int) ((long) piece * airing.slots() / count);
                int to = (int) ((piece + 1L) * airing.slots() / count);
                pieces.add(
                        new Piece(new Run(object, from, to - from), (piece + (member + 0.5) / members.length) / count));
            }
        }
        pieces.sort(Comparator.comparingDouble(Piece::place));
        return merge(pieces, large);
    }

    private static List<Run> merge(List<Piece> pieces, List<Run> large) {
        long largeSlots = large.stream().mapToLong(Run::count).sum();
        List<Run> layout = new ArrayList<>();
        int next = 0;
        long before = 0;
        for (Run whole : large) {
            int done = 0;
            for (; next < pieces.size(); next++) {
                long slot = (long) (pieces.get(next).place * (double) largeSlots) - before;
                if (slot >= whole.count()) {
                    break;
                } else if (slot > done) {
                    layout.add(new Run(whole.item(), done, (int) slot - done));
                    done = (int) slot;
                }
                layout.add(pieces.get(next).run);
            }
            layout.add(new Run(whole.item(), done, whole.count() - done));
            before += whole.count();
        }
        pieces.subList(next, pieces.size()).forEach(piece -> layout.add(piece.run));
        return layout;
    }
}
