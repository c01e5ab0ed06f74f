package io.roundcast.connectors.follow;

import static org.assertj.core.api.Assertions.assertThat;

import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.schemas.avro.Request;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class WarningsTest {
    private final List<String> logged = new ArrayList<>();
    private final Warnings warnings = new Warnings(logged::add);

    @Test
    void aLogThatLosesItsSizesIsNamedOnce() {
        commit("a.log", 100, 7L);
        commit("b.log", 100, 7L);
        assertThat(logged).isEmpty();

        commit("b.log", 10_000, null);
        commit("b.log", 10_000, null);

        assertThat(logged).singleElement().asString().startsWith("b.log: the field 'bytes'");
    }

    @Test
    void aShortLogIsJudgedWhenTheFollowerStops() {
        commit("a.log", 3, null);
        warnings.endWindowIfDue(Instant.MAX);
        assertThat(logged).isEmpty();
        warnings.account(List.of(new Entry.Unreadable(new UnreadableLine("b.log", 1, "why"), null)), LogCounts.NONE);

        warnings.endWindow();

        assertThat(logged)
                .anyMatch(warning -> warning.startsWith("a.log: the field 'bytes'"))
                .anyMatch(warning -> warning.startsWith("b.log: no line is readable"));
    }

    private void commit(String source, int requests, @Nullable Long bytes) {
        Instant time = Instant.parse("2025-03-05T14:07:31Z");
        warnings.account(
                IntStream.range(0, requests)
                        .<Entry>mapToObj(client -> new Entry.Parsed(
                                new Request(time, "default", "pc" + client, "GET", "/", 200, bytes, null, null, null),
                                source,
                                1))
                        .toList(),
                LogCounts.NONE);
    }
}
