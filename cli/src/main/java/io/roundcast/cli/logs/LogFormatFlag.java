package io.roundcast.cli.logs;

import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.connectors.follow.LogSource;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --log-format}, for every command that reads logs. */
public final class LogFormatFlag {
    @Option(
            names = "--log-format",
            paramLabel = "STRING",
            description = "An Apache LogFormat or nginx log_format string, for logs whose format is not detected.")
    private @Nullable String format;

    /** The string, which has been checked; null where none was given. */
    public @Nullable String value() {
        return format == null ? null : Flags.value("--log-format", format, Quantities::logFormat);
    }

    /** The same logs, with this format for those that have none of their own. */
    public List<LogSource> applyTo(List<LogSource> logs) {
        String given = value();
        return logs.stream()
                .map(log -> log.format() == null ? new LogSource(log.pattern(), log.area(), given) : log)
                .toList();
    }
}
