package io.roundcast.cli.topics;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import java.util.List;
import java.util.stream.Collectors;

/** Finds the topic that a command names. */
final class TopicNames {
    private TopicNames() {}

    /** @param name with or without the prefix */
    static Topic<?> find(String name, String prefix, List<Topic<?>> among) {
        return among.stream()
                .filter(topic -> name.equals(topic.name()) || name.equals(prefix + topic.name()))
                .findFirst()
                .orElseThrow(() -> new BadInputException("'" + name + "' is not a topic that this command takes; use "
                        + among.stream().map(Topic::name).collect(Collectors.joining(", "))));
    }
}
