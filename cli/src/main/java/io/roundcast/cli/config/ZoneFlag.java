package io.roundcast.cli.config;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The time zone of a table that was saved in local time. */
public final class ZoneFlag {
    @Option(names = "--zone", paramLabel = "ZONE", description = "The zone of times in tables that name none (UTC).")
    private @Nullable String zone;

    public Optional<ZoneId> value() {
        return Optional.ofNullable(zone).map(text -> Flags.value("--zone", text, ZoneFlag::parse));
    }

    private static ZoneId parse(String text) {
        try {
            return ZoneId.of(text);
        } catch (DateTimeException unknown) {
            throw Quantities.refusal(text, "a zone such as Europe/Oslo or +02:00");
        }
    }
}
