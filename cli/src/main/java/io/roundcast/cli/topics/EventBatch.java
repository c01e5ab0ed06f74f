package io.roundcast.cli.topics;

import io.roundcast.cli.config.Configuration;
import io.roundcast.cli.service.Clusters;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.topology.facts.Rehearsal;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Events that were read from files, to be planned in memory or sent to the service. */
public record EventBatch<T extends SpecificRecord>(Topic<T> topic, List<Placed<T>> events) {
    /** Hands the events to a pipeline in memory, and refuses by file and line the first that would be a dead letter. */
    public void addTo(Rehearsal rehearsal, Instant now) {
        for (Placed<T> event : events) {
            try {
                rehearsal.add(topic, event.value(), now);
            } catch (Rejection rejection) {
                throw event.place().refuse(String.valueOf(rejection.getMessage()));
            }
        }
    }

    public void send(Configuration configuration) {
        try (EventProducer<T> producer = new EventProducer<>(Clusters.reach(configuration), topic)) {
            events.stream().takeWhile(event -> !producer.hasFailed()).forEach(event -> send(event, producer));
        }
    }

    private void send(Placed<T> event, EventProducer<T> producer) {
        try {
            producer.send(event.value());
        } catch (BadInputException bad) {
            throw event.place().refuse(String.valueOf(bad.getMessage()));
        }
    }
}
