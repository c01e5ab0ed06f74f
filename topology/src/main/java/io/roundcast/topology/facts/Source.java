package io.roundcast.topology.facts;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** A topic that a pipeline takes its facts from. Its events have the fields {@code time} and {@code area}. */
public record Source<T extends SpecificRecord>(Topic<T> topic, Reader<T> reader) {
    /** A fact travels in one record. One that Kafka refused would fail its transaction again and again. */
    private static final int MOST_BYTES = 900_000;

    /** Checks an event, and states its facts. */
    public interface Reader<T> {
        void read(T event, Area area, Statements facts) throws Rejection;
    }

    static String areaOf(SpecificRecord event) {
        return (String) field(event, "area");
    }

    List<Statements.Statement> read(SpecificRecord event, Area area, long nowMillis) throws Rejection {
        Instant time = (Instant) field(event, "time");
        Rejection.requireNotFutureDated(time, nowMillis);
        Statements facts = new Statements(Fields.time("time", time).toEpochMilli(), nowMillis);
        reader.read(topic.type().cast(event), area, facts);
        if (facts.all().stream().anyMatch(stated -> stated.fact().body().length > MOST_BYTES)) {
            throw Fields.refusal("the event", "it takes over " + MOST_BYTES + " bytes as JSON; send a smaller one");
        }
        return facts.all();
    }

    private static Object field(SpecificRecord event, String name) {
        return event.get(event.getSchema().getField(name).pos());
    }
}
