package io.roundcast.cli.status.plans;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.cli.http.Query;
import io.roundcast.cli.http.Reply;
import io.roundcast.connectors.export.CacheLists;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.topology.carousel.Area;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** Each configured area's latest plan of each kind, as routes and gauges. */
public final class StandingPlans {
    private static final List<Topic<?>> TOPICS = List.of(
            Topic.TRANSFERS,
            Topic.ADMISSIONS,
            Topic.PLACEMENTS,
            Topic.SELECTIONS,
            Topic.HELPER_CHANNELS,
            Topic.SLOT_TABLES);
    private static final Map<String, String> PIPELINE_BY_TOPIC = Map.of(
            Topic.TRANSFERS.name(), "contacts",
            Topic.ADMISSIONS.name(), "admission",
            Topic.PLACEMENTS.name(), "placement",
            Topic.SELECTIONS.name(), "interests",
            Topic.HELPER_CHANNELS.name(), "helpers",
            Topic.SLOT_TABLES.name(), "gather");

    private final Map<String, Map<String, StandingPlan<?>>> byAreaAndTopic = new HashMap<>();
    private final Map<String, PlacementsKind> placementsByArea = new HashMap<>();
    private volatile boolean current;

    public StandingPlans(List<Area> areas, MeterRegistry meters) {
        for (Area area : areas) {
            Map<String, StandingPlan<?>> byTopic = new HashMap<>();
            PlacementsKind placements = new PlacementsKind(area);
            placementsByArea.put(area.name(), placements);
            for (PlanKind<?> kind : List.of(
                    new TransfersKind(),
                    new AdmissionsKind(),
                    placements,
                    new SelectionsKind(),
                    new HelperChannelsKind(),
                    new SlotTablesKind())) {
                byTopic.put(kind.topic().name(), new StandingPlan<>(kind, area, meters));
            }
            byAreaAndTopic.put(area.name(), byTopic);
        }
    }

    public static List<Topic<?>> topics() {
        return TOPICS;
    }

    /** Takes a whole plan from any of the {@link #topics}. */
    public void post(SpecificRecord plan) {
        of(PlanChunks.headerOf(plan).getArea()).values().forEach(standing -> standing.offer(plan));
    }

    /** Says that what stood at the start has been posted, so that a missing plan means there is none. */
    public void markCurrent() {
        current = true;
    }

    public <T extends SpecificRecord> Optional<T> latest(Topic<T> topic, String area) {
        return find(area, topic.name()).flatMap(standing -> standing.plan().map(topic.type()::cast));
    }

    /** Empty before the area's first placement. */
    public Optional<CacheLists> cacheLists(String area) {
        return Optional.ofNullable(placementsByArea.get(area)).flatMap(PlacementsKind::lists);
    }

    /** Empty where no kind has this route. */
    public Optional<Reply> whole(AreaStatus area, String route) {
        return find(area.getArea(), route)
                .map(standing -> whenCurrent(() -> standing.plan()
                        .map(plan -> Reply.json(200, PlanJson.whole(plan)))
                        .orElseGet(() -> Reply.error(
                                404,
                                "the area has no plan on " + route + " yet"
                                        + problemOf(area, route)
                                                .map(why -> "; its planner reports: " + why)
                                                .orElse("")))));
    }

    /** The excerpt and the planner's problem, or nulls, beside the service's time: the browser's clock may be wrong. */
    public Reply excerpt(AreaStatus area, Query query, Instant now) {
        String topic = query.text("of").orElse("");
        StandingPlan<?> standing = find(area.getArea(), topic)
                .orElseThrow(() -> new BadInputException("of: expected one of "
                        + topics().stream().map(Topic::name).collect(Collectors.joining(", "))));
        return whenCurrent(() -> {
            ObjectNode json = JsonNodeFactory.instance
                    .objectNode()
                    .put("now", now.toString())
                    .put("problem", problemOf(area, topic).orElse(null));
            return Reply.json(200, json.set("plan", standing.excerpt().orElse(null)));
        });
    }

    /** Refuses until the plans that stood at the start have been read. */
    public Reply whenCurrent(Supplier<Reply> reply) {
        return current ? reply.get() : Reply.error(503, "the plans are still being read; try again in a moment");
    }

    private static Optional<String> problemOf(AreaStatus area, String topic) {
        return Optional.ofNullable(PIPELINE_BY_TOPIC.get(topic)).map(area.getProblems()::get);
    }

    private Optional<StandingPlan<?>> find(String area, String topic) {
        return Optional.ofNullable(of(area).get(topic));
    }

    private Map<String, StandingPlan<?>> of(String area) {
        return byAreaAndTopic.getOrDefault(area, Map.of());
    }
}
