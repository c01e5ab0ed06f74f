package io.roundcast.cli.status.plans;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.cli.http.Query;
import io.roundcast.cli.http.Reply;
import io.roundcast.connectors.export.CacheLists;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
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
    public Optional<Reply> whole(Area area, String route) {
        return find(area.name(), route)
                .map(standing -> whenCurrent(() -> standing.plan()
                        .map(plan -> Reply.json(200, PlanJson.whole(plan)))
                        .orElseGet(() -> Reply.error(404, "the area has no plan on " + route + " yet"))));
    }

    /** The excerpt, or null, beside the service's time: the browser's clock may be wrong. */
    public Reply excerpt(Area area, Query query, Instant now) {
        StandingPlan<?> standing = query.text("of")
                .flatMap(topic -> find(area.name(), topic))
                .orElseThrow(() -> new BadInputException("of: expected one of "
                        + topics().stream().map(Topic::name).collect(Collectors.joining(", "))));
        return whenCurrent(() -> {
            ObjectNode json = JsonNodeFactory.instance.objectNode().put("now", now.toString());
            return Reply.json(200, json.set("plan", standing.excerpt().orElse(null)));
        });
    }

    /** Refuses until the plans that stood at the start have been read. */
    public Reply whenCurrent(Supplier<Reply> reply) {
        return current ? reply.get() : Reply.error(503, "the plans are still being read; try again in a moment");
    }

    private Optional<StandingPlan<?>> find(String area, String topic) {
        return Optional.ofNullable(of(area).get(topic));
    }

    private Map<String, StandingPlan<?>> of(String area) {
        return byAreaAndTopic.getOrDefault(area, Map.of());
    }
}
