package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The definitions of wait, gap and value, followed literally. */
final class SlotBySlot {
    private record Packet(int item, int index) {}

    private final BroadcastProblem problem;
    private final List<Packet> slots = new ArrayList<>();

    SlotBySlot(BroadcastProblem problem, Cycle cycle) {
        this.problem = problem;
        for (Run run : cycle.runs()) {
            for (int index = 0; index < run.count(); index++) {
                slots.add(new Packet(run.item(), run.item() == Run.IDLE ? 0 : run.firstPacket() + index));
            }
        }
    }

    double value() {
        double waited = 0;
        double weight = 0;
        for (Bundle bundle : problem.bundles()) {
            waited += bundle.weight() * meanWait(bundle);
            weight += bundle.weight();
        }
        double spent = slots.stream()
                .filter(packet -> packet.item() != Run.IDLE)
                .mapToDouble(packet -> problem.items().get(packet.item()).cost())
                .sum();
        return waited / weight + spent / slots.size();
    }

    double meanWait(Bundle bundle) {
        Set<Packet> wanted = new HashSet<>();
        for (int item = 0; item < problem.items().size(); item++) {
            if (bundle.items().contains(problem.items().get(item).id())) {
                wanted.addAll(packets(item));
            }
        }
        if (!slots.containsAll(wanted)) {
            return Double.POSITIVE_INFINITY;
        }
        return IntStream.range(0, slots.size())
                .map(start -> slotsToCollect(wanted, start))
                .average()
                .orElseThrow();
    }

    int longestGap(int item) {
        if (!slots.containsAll(packets(item))) {
            return Item.NO_GAP_LIMIT;
        }
        return IntStream.range(0, slots.size())
                .filter(slot -> slots.get(slot).item() == item)
                .map(slot -> slotsToCollect(Set.of(slots.get(slot)), slot + 1))
                .max()
                .orElseThrow();
    }

    /** Whether the runs fill exactly the cycle's busy slots, each once and with the right packet. */
    boolean isDescribedBy(List<PeriodicRun> runs) {
        List<Packet> described = new ArrayList<>(Collections.nCopies(slots.size(), new Packet(Run.IDLE, 0)));
        Set<Packet> seen = new HashSet<>();
        for (PeriodicRun run : runs) {
            for (int index = 0; index < run.count(); index++) {
                Packet packet = new Packet(run.item(), run.firstPacket() + index);
                if (!seen.add(packet) || slots.size() % run.periodSlots() != 0) {
                    return false;
                }
                for (int slot = run.offsetSlots() + index; slot < slots.size(); slot += run.periodSlots()) {
                    if (described.set(slot, packet).item() != Run.IDLE) {
                        return false;
                    }
                }
            }
        }
        return described.equals(slots);
    }

    private List<Packet> packets(int item) {
        return IntStream.range(0, problem.items().get(item).packets())
                .mapToObj(index -> new Packet(item, index))
                .toList();
    }

    private int slotsToCollect(Set<Packet> wanted, int start) {
        Set<Packet> missing = new HashSet<>(wanted);
        int waited = 0;
        while (!missing.isEmpty()) {
            missing.remove(slots.get((start + waited++) % slots.size()));
        }
        return waited;
    }
}
