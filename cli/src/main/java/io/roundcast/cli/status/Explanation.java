package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The answer to "why does this object air every N seconds, or not at all?".
 *
 * @param meanGapSeconds empty for an object that is off air
 * @param sentences the verdict first, then the figures behind it
 * @param remedy what the operator can do to change it
 */
record Explanation(String name, Reason reason, OptionalDouble meanGapSeconds, List<String> sentences, String remedy) {
    Explanation adding(List<String> more) {
        return new Explanation(
                name,
                reason,
                meanGapSeconds,
                Stream.concat(sentences.stream(), more.stream()).toList(),
                remedy);
    }

    ObjectNode toJson() {
        ObjectNode json = Names.toJson(name)
                .put("onAir", meanGapSeconds.isPresent())
                .put("reason", reason.label())
                .put(
                        "meanGapSeconds",
                        meanGapSeconds.isPresent() ? Double.valueOf(meanGapSeconds.getAsDouble()) : null);
        sentences.forEach(json.putArray("sentences")::add);
        return json.put("remedy", remedy);
    }
}
