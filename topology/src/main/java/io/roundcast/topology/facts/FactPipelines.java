package io.roundcast.topology.facts;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.pipeline.Intake;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Rejection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** From the sources of all fact pipelines to their published plans. */
public final class FactPipelines {
    private record Listener(String pipeline, Source<?> source) {}

    private FactPipelines() {}

    public static void build(Plumbing plumbing, List<FactPipeline> pipelines, List<Area> areas) {
        Map<String, Area> byName = areas.stream().collect(Collectors.toMap(Area::name, area -> area));
        Map<Topic<?>, List<Listener>> listeners = new LinkedHashMap<>();
        for (FactPipeline pipeline : pipelines) {
            for (Source<?> source : pipeline.sources()) {
                listeners
                        .computeIfAbsent(source.topic(), topic -> new ArrayList<>())
                        .add(new Listener(pipeline.name(), source));
            }
        }
        KStream<String, Fact> facts = listeners.entrySet().stream()
                .map(entry -> factsOf(plumbing, entry.getKey(), entry.getValue(), byName))
                .reduce((one, other) -> one.merge(other))
                .orElseThrow();
        plumbing.publish(plumbing.byArea(
                        facts, "facts", Fact.CODEC, key -> FactKey.parse(key).area())
                .process(FactProcessor.supplier(plumbing, pipelines, areas), Named.as("fact-pipelines")));
    }

    private static <T extends SpecificRecord> KStream<String, Fact> factsOf(
            Plumbing plumbing, Topic<T> topic, List<Listener> listeners, Map<String, Area> areas) {
        Intake.Step<T, List<KeyValue<String, Fact>>> step = (event, nowMillis) -> {
            Area area = Rejection.requireArea(areas, Source.areaOf(event));
            List<KeyValue<String, Fact>> facts = new ArrayList<>();
            for (Listener listener : listeners) {
                for (Statements.Statement stated : listener.source().read(event, area, nowMillis)) {
                    FactKey key = new FactKey(area.name(), listener.pipeline(), stated.kind(), stated.id());
                    facts.add(KeyValue.pair(key.toString(), stated.fact()));
                }
            }
            return KeyValue.pair(area.name(), facts);
        };
        return plumbing.intake(topic, () -> step).flatMap((area, facts) -> facts);
    }
}
