package io.roundcast.schedulers.gather;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rules of both problems, spelled out slowly and with none of the planners' code. */
record Verifier(GatherProblem problem) {
    /** Plays a one-shot plan slot by slot, checks what it claims, and returns the weight delivered. */
    double once(GatherPlan plan) {
        List<String> places = problem.items().stream().map(Item::node).toList();
        for (int slot = 0; slot < plan.slots().size(); slot++) {
            assertThat(isQuiet(plan.slots().get(slot))).isTrue();
            places = moved(places, plan.slots().get(slot), slot);
        }
        List<Item> arrived = arrived(places);
        assertThat(plan.delivered()).isEqualTo(arrived.stream().map(Item::id).toList());
        assertThat(plan.value()).isEqualTo(weight(arrived)).isLessThanOrEqualTo(plan.bound());
        return plan.value();
    }

    /** Checks a periodic plan, and returns its length. */
    int periodic(GatherPlan plan) {
        assertThat(serves(plan.slots())).isTrue();
        assertThat(plan.value()).isEqualTo(plan.slots().size()).isGreaterThanOrEqualTo(plan.bound());
        return plan.slots().size();
    }

    boolean serves(List<List<Send>> slots) {
        return slots.stream().allMatch(this::isQuiet)
                && slots.stream()
                        .flatMap(List::stream)
                        .collect(Collectors.toSet())
                        .containsAll(needed());
    }

    /** Tries every set of sends in every slot. */
    double mostWeight() {
        List<List<Send>> choices = new ArrayList<>(List.of(List.of()));
        for (Send send : needed()) {
            choices.addAll(choices.stream()
                    .map(sends -> Stream.concat(sends.stream(), Stream.of(send)).toList())
                    .filter(this::isQuiet)
                    .toList());
        }
        Set<List<String>> states =
                Set.of(problem.items().stream().map(Item::node).toList());
        int length = problem.classes().stream()
                .mapToInt(DataClass::deadlineSlots)
                .max()
                .orElse(0);
        for (int slot = 0; slot < length; slot++) {
            int now = slot;
            states = states.stream()
                    .flatMap(places -> choices.stream().map(sends -> moved(places, sends, now)))
                    .collect(Collectors.toSet());
        }
        return states.stream()
                .mapToDouble(places -> weight(arrived(places)))
                .max()
                .orElseThrow();
    }

    /** Tries every way to put the needed sends into so many slots. */
    boolean fitsInto(int length) {
        return fits(needed(), new ArrayList<>(), length);
    }

    /** The greatest number of needed sends that meet at a node. */
    int degree() {
        Map<String, Integer> ends = new HashMap<>();
        for (Send send : needed()) {
            ends.merge(send.node(), 1, Integer::sum);
            ends.merge(receiver(send.node()), 1, Integer::sum);
        }
        return ends.values().stream().max(Integer::compare).orElse(0);
    }

    int height() {
        return problem.parents().keySet().stream()
                .mapToInt(node -> route(node).size())
                .max()
                .orElse(0);
    }

    private boolean fits(List<Send> left, List<List<Send>> slots, int length) {
        if (left.isEmpty()) {
            return true;
        }
        for (int slot = 0; slot <= slots.size() && slot < length; slot++) {
            List<List<Send>> tried = new ArrayList<>(slots);
            if (slot == slots.size()) {
                tried.add(List.of());
            }
            tried.set(
                    slot,
                    Stream.concat(tried.get(slot).stream(), Stream.of(left.get(0)))
                            .toList());
            if (isQuiet(tried.get(slot)) && fits(left.subList(1, left.size()), tried, length)) {
                return true;
            }
        }
        return false;
    }

    private List<Send> needed() {
        return problem.items().stream()
                .flatMap(item -> route(item.node()).stream().map(node -> new Send(node, item.dataClass())))
                .distinct()
                .toList();
    }

    private List<String> route(String start) {
        return Stream.iterate(start, node -> !node.equals(problem.sink()), this::receiver)
                .toList();
    }

    private List<String> moved(List<String> places, List<Send> sends, int slot) {
        List<String> after = new ArrayList<>(places);
        for (int at = 0; at < places.size(); at++) {
            String dataClass = problem.items().get(at).dataClass();
            if (sends.contains(new Send(places.get(at), dataClass)) && slot < deadline(dataClass)) {
                after.set(at, receiver(places.get(at)));
            }
        }
        return after;
    }

    private int deadline(String id) {
        return problem.classes().stream()
                .filter(dataClass -> dataClass.id().equals(id))
                .findFirst()
                .orElseThrow()
                .deadlineSlots();
    }

    private List<Item> arrived(List<String> places) {
        return IntStream.range(0, places.size())
                .filter(at -> places.get(at).equals(problem.sink()))
                .mapToObj(problem.items()::get)
                .toList();
    }

    private static double weight(List<Item> items) {
        return items.stream().mapToDouble(Item::weight).sum();
    }

    private boolean isQuiet(List<Send> sends) {
        for (int one = 0; one < sends.size(); one++) {
            for (int other = 0; other < sends.size(); other++) {
                if (one != other
                        && disturbs(sends.get(one).node(), sends.get(other).node())) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean disturbs(String sender, String other) {
        String listener = receiver(other);
        return sender.equals(listener)
                || receiver(sender).equals(listener)
                || problem.interference().contains(new Interference(sender, listener))
                || problem.interference().contains(new Interference(listener, sender));
    }

    private String receiver(String node) {
        return problem.parents().getOrDefault(node, problem.sink());
    }
}
