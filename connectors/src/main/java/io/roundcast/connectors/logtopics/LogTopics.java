package io.roundcast.connectors.logtopics;

import io.roundcast.connectors.follow.LogSource;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The logs that are topics, written as {@code kafka:TOPIC}.
 *
 * @param byName each topic's area and format
 */
public record LogTopics(Map<String, LogSource> byName) {
    private static final String SCHEME = "kafka:";

    public static boolean isTopic(String pattern) {
        return pattern.startsWith(SCHEME);
    }

    /** Picks out the topics, and checks what needs no Kafka. */
    public static LogTopics among(List<LogSource> logs, String topicPrefix) {
        Map<String, LogSource> byName = new TreeMap<>();
        for (LogSource log :
                logs.stream().filter(each -> isTopic(each.pattern())).toList()) {
            String name = log.pattern().substring(SCHEME.length());
            if (!name.matches("[A-Za-z0-9._-]{1,249}")) {
                throw new BadInputException("a log that starts with kafka: takes only a topic's name, as in"
                        + " kafka:access-logs; name the cluster with --bootstrap-servers");
            }
            if (Topic.all().stream().anyMatch(own -> name.equals(topicPrefix + own.name()))) {
                throw new BadInputException(
                        log.pattern() + ": is one of Roundcast's own topics; name the one that your shipper writes");
            }
            LogSource earlier = byName.putIfAbsent(name, log);
            if (earlier != null && !earlier.equals(log)) {
                throw new BadInputException(
                        log.pattern() + ": is given twice, with different areas or formats; keep one");
            }
        }
        return new LogTopics(Map.copyOf(byName));
    }

    public Set<String> names() {
        return byName.keySet();
    }

    LogSource get(String name) {
        return Objects.requireNonNull(byName.get(name));
    }
}
