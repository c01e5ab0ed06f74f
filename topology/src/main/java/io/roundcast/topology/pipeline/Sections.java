package io.roundcast.topology.pipeline;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An area's settings for the pipelines beside the carousel: at most one record of each type. */
public record Sections(Map<Class<?>, java.lang.Record> byType) {
    public static final Sections NONE = new Sections(Map.of());

    public Sections {
        byType = Map.copyOf(byType);
    }

    public <S extends java.lang.Record> Optional<S> get(Class<S> type) {
        return Optional.ofNullable(byType.get(type)).map(type::cast);
    }

    public Sections with(java.lang.Record settings) {
        Map<Class<?>, java.lang.Record> more = new HashMap<>(byType);
        more.put(settings.getClass(), settings);
        return new Sections(more);
    }
}
