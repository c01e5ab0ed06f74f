package io.roundcast.cli.demo;

import io.roundcast.schemas.Topic;
import java.time.Instant;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** A scene whose events are all sent once, at the start. It appears in the summary alone. */
final class Still<T extends SpecificRecord> implements Scene<T> {
    private final Topic<T> topic;
    private final String settings;
    private final BiConsumer<Instant, EventSender> events;
    private final Function<T, String> summary;
    private boolean sent;

    Still(Topic<T> topic, String settings, BiConsumer<Instant, EventSender> events, Function<T, String> summary) {
        this.topic = topic;
        this.settings = settings;
        this.events = events;
        this.summary = summary;
    }

    @Override
    public Topic<T> topic() {
        return topic;
    }

    @Override
    public String settings() {
        return settings;
    }

    @Override
    public void advance(Instant now, EventSender sender) {
        if (!sent) {
            sent = true;
            events.accept(now, sender);
        }
    }

    @Override
    public List<String> see(T plan) {
        return List.of();
    }

    @Override
    public String summary(T latest) {
        return summary.apply(latest);
    }
}
