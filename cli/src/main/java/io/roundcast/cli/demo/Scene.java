package io.roundcast.cli.demo;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.carousel.Area;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** One planner's part of the demo: it generates that planner's events, and tells what comes back from Kafka. */
interface Scene<T extends SpecificRecord> {
    /** Where its plans come from. */
    Topic<T> topic();

    default String area() {
        return Area.DEFAULT_NAME;
    }

    /** YAML under the area's settings. */
    String settings();

    /** Sends what has happened by now. It is called a few times a second. */
    void advance(Instant now, EventSender events);

    /** Takes each new plan, and returns any remarks on it. */
    List<String> see(T plan);

    /** A line for the closing summary. */
    String summary(T latest);
}
