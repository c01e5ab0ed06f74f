package io.roundcast.topology.gather;

import io.roundcast.schedulers.gather.DataClass;
import io.roundcast.schedulers.gather.GatherEvaluator;
import io.roundcast.schedulers.gather.GatherPlan;
import io.roundcast.schedulers.gather.GatherProblem;
import io.roundcast.schedulers.gather.Interference;
import io.roundcast.schedulers.gather.Item;
import io.roundcast.schedulers.gather.Send;
import io.roundcast.schemas.avro.SensorNode;
import io.roundcast.schemas.avro.SensorReading;
import io.roundcast.schemas.avro.SlotSend;
import io.roundcast.schemas.avro.SlotTable;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.RegisterPlanning;
import io.roundcast.topology.facts.Shelf;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Plans;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One area's nodes and readings, and the review of its slot table. */
final class GatherReviewer implements RegisterPlanning.Reviewer<SlotTable> {
    private static final int MOST_NODES = 10_000;
    private static final int MOST_READINGS = 100_000;
    private static final long SEED = 1;

    private final GatherSettings settings;
    private final Register<SensorNode> nodes;
    private final Register<SensorReading> readings;

    GatherReviewer(Shelf shelf, GatherSettings settings) {
        this.settings = settings;
        this.nodes = new Register<>(GatherPipeline.NODE, shelf, MOST_NODES);
        this.readings = new Register<>(GatherPipeline.READING, shelf, MOST_READINGS);
    }

    @Override
    public List<Register<?>> registers() {
        return List.of(nodes, readings);
    }

    /** The node is kept: the event that opens the cycle again may merely be late. */
    @Override
    public void check(Statements.Statement kept) throws Rejection {
        Set<String> way = new HashSet<>();
        Optional<Register.Entry<SensorNode>> at =
                kept.kind().equals(GatherPipeline.NODE.name()) ? nodes.get(kept.id()) : Optional.empty();
        while (at.isPresent() && way.add(at.get().id())) {
            at = nodes.get(at.get().value().getParent());
        }
        if (at.isPresent() && at.get().id().equals(kept.id())) {
            throw Fields.refusal(
                    "node.parent",
                    "it puts '" + kept.id()
                            + "' in a cycle, whose nodes get no slot until one of them has another parent");
        }
    }

    @Override
    public Callable<SlotTable> prepare(Optional<SlotTable> standing, Instant now) {
        List<SensorNode> allNodes = nodes.values();
        List<SensorReading> allReadings = readings.values();
        return () -> review(allNodes, allReadings, standing);
    }

    @Override
    public boolean tidy(long nowMillis) {
        return !settings.periodic()
                && readings.retire(
                        entry -> entry.statedAt().plus(settings.keep()).toEpochMilli() <= nowMillis, nowMillis);
    }

    private SlotTable review(List<SensorNode> allNodes, List<SensorReading> allReadings, Optional<SlotTable> standing) {
        Tree tree = Tree.of(settings.sink(), allNodes);
        Predicate<String> isReached =
                node -> node.equals(settings.sink()) || tree.parents().containsKey(node);
        GatherProblem problem = new GatherProblem(
                settings.sink(),
                tree.parents(),
                allNodes.stream()
                        .filter(node -> isReached.test(node.getId()))
                        .flatMap(node -> node.getInterferes().stream()
                                .filter(other -> isReached.test(other) && !other.equals(node.getId()))
                                .map(other -> new Interference(node.getId(), other)))
                        .toList(),
                settings.classes().entrySet().stream()
                        .map(it -> new DataClass(it.getKey(), it.getValue()))
                        .toList(),
                allReadings.stream()
                        .filter(it -> isReached.test(it.getNode())
                                && settings.classes().containsKey(it.getDataClass()))
                        .map(it -> new Item(it.getId(), it.getNode(), it.getDataClass(), it.getWeight()))
                        .toList());
        GatherPlan plan = settings.solve(problem, SEED);
        List<List<Send>> slots =
                standing.flatMap(table -> worthKeeping(table, problem, plan)).orElse(plan.slots());
        Set<String> served = Set.copyOf(
                settings.periodic() ? problem.items().stream().map(Item::id).toList() : plan.delivered());
        List<SlotSend> sends = new ArrayList<>();
        for (int slot = 0; slot < slots.size(); slot++) {
            for (Send send : slots.get(slot)) {
                sends.add(new SlotSend(
                        slot, send.node(), Objects.requireNonNull(tree.parents().get(send.node())), send.dataClass()));
            }
        }
        return new SlotTable(
                Plans.header(plan.algorithm(), settings.periodic() ? slots.size() : plan.value(), plan.bound()),
                settings.periodic(),
                (double) settings.slot().toMillis() / 1000,
                slots.size(),
                tree.parents().size(),
                allReadings.size(),
                sends,
                allReadings.stream()
                        .map(SensorReading::getId)
                        .filter(id -> !served.contains(id))
                        .toList(),
                tree.unreached());
    }

    /** The slots of a periodic table that is still valid, and not longer by the margin. */
    private Optional<List<List<Send>>> worthKeeping(SlotTable table, GatherProblem problem, GatherPlan fresh) {
        if (!settings.periodic()
                || !table.getPeriodic()
                || fresh.value() < table.getSlots() * (1 - settings.margin())) {
            return Optional.empty();
        }
        List<List<Send>> slots = Stream.<List<Send>>generate(ArrayList::new)
                .limit(table.getSlots())
                .toList();
        table.getSends().forEach(send -> slots.get(send.getSlot()).add(new Send(send.getNode(), send.getDataClass())));
        return GatherEvaluator.isValidPeriod(problem, slots) ? Optional.of(slots) : Optional.empty();
    }
}
