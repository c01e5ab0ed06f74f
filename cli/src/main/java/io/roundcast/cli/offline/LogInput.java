package io.roundcast.cli.offline;

import io.roundcast.cli.logs.UnreadableReport;
import io.roundcast.cli.report.Progress;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.connectors.logs.LogListener;
import io.roundcast.connectors.logs.LogOptions;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.demand.LeftOut;
import java.io.File;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The logs that an offline command was given. */
public final class LogInput {
    private LogInput() {}

    /** Reads them in order, showing progress and reporting unreadable lines and warnings on {@code err}. */
    public static LogCounts read(
            List<String> patterns, LogOptions options, Consumer<Request> requests, PrintWriter err) {
        List<String> sources = LogFiles.expand(patterns);
        UnreadableReport unreadable = new UnreadableReport(err);
        try (Progress progress = Progress.ofBytes("Reading", totalBytes(sources), err)) {
            return LogFiles.read(sources, options, new LogListener() {
                @Override
                public void request(Request request) {
                    requests.accept(request);
                }

                @Override
                public void unreadable(UnreadableLine line) {
                    unreadable.report(line);
                }

                @Override
                public void note(String text) {
                    err.println(text);
                }

                @Override
                public void progress(long storedBytes) {
                    progress.advance(storedBytes);
                }
            });
        } finally {
            unreadable.finish();
        }
    }

    /**
     * Warns where the pipeline took none of the requests for demand, naming the reason of most.
     *
     * @param leftOut how many requests were left out, by {@link LeftOut#label()}
     */
    public static void warnIfAllLeftOut(long requests, Map<String, Long> leftOut, PrintWriter err) {
        if (requests > 0 && leftOut.values().stream().mapToLong(Long::longValue).sum() >= requests) {
            LeftOut most = Arrays.stream(LeftOut.values())
                    .max(Comparator.comparingLong(reason -> leftOut.getOrDefault(reason.label(), 0L)))
                    .orElseThrow();
            err.println("warning: every request is left out, mostly as '" + most.meaning() + "'; " + remedy(most));
        }
    }

    private static String remedy(LeftOut reason) {
        return switch (reason) {
            case ROBOT -> "check the field 'userAgent' with 'roundcast read', and have any proxy pass on the visitor's";
            case OTHER_HOST -> "compare the field 'host' in 'roundcast read' with 'hosts' in the configuration";
            case EXCLUDED -> "compare the field 'target' in 'roundcast read' with 'exclude' in the configuration";
            case FUTURE_DATED -> "check the field 'time' with 'roundcast read', and log it with its zone";
            case METHOD -> "check the field 'method' with 'roundcast read', and correct it with --log-format";
            case STATUS, FURTHER_RANGE ->
                "check the field 'status' with 'roundcast read', and correct it with --log-format";
            case NO_REQUEST, BAD_NAME ->
                "check the field 'target' with 'roundcast read', and correct it with --log-format";
        };
    }

    private static long totalBytes(List<String> sources) {
        List<File> files = sources.stream().map(File::new).toList();
        return files.stream().allMatch(File::isFile)
                ? files.stream().mapToLong(File::length).sum()
                : -1;
    }
}
