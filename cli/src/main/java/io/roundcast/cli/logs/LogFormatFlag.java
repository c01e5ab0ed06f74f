package io.roundcast.cli.logs;

import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.connectors.follow.LogSource;
import io.roundcast.connectors.logs.LogOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --log-format} and {@code --forwarded-for}, for every command that reads logs. */
public final class LogFormatFlag {
    @Option(
            names = "--log-format",
            paramLabel = "STRING",
            description = "An Apache LogFormat or nginx log_format string, for logs whose format is not detected.")
    private @Nullable String format;

    @Option(
            names = "--forwarded-for",
            description = "Take the client from the log's X-Forwarded-For field, for a server behind a proxy.")
    private boolean forwardedFor;

    /** What was given, with the format string checked. */
    public LogOptions value() {
        return new LogOptions(
                format == null ? null : Flags.value("--log-format", format, Quantities::logFormat), forwardedFor);
    }

    /** The same logs with these flags. A log that has a format of its own keeps it. */
    public List<LogSource> applyTo(List<LogSource> logs) {
        LogOptions given = value();
        return logs.stream()
                .map(log -> new LogSource(
                        log.pattern(),
                        log.area(),
                        log.format() == null ? given.format() : log.format(),
                        log.forwardedFor() || given.forwardedFor()))
                .toList();
    }
}
