package io.roundcast.cli.offline;

import io.roundcast.cli.logs.UnreadableReport;
import io.roundcast.cli.report.Progress;
import io.roundcast.connectors.logs.LogCounts;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.connectors.logs.LogListener;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.schemas.avro.Request;
import java.io.File;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The logs that an offline command was given. */
public final class LogInput {
    private LogInput() {}

    /** Reads them in order, showing progress and reporting unreadable lines on {@code err}. */
    public static LogCounts read(
            List<String> patterns, @Nullable String format, Consumer<Request> requests, PrintWriter err) {
        List<String> sources = LogFiles.expand(patterns);
        UnreadableReport unreadable = new UnreadableReport(err);
        try (Progress progress = Progress.ofBytes("Reading", totalBytes(sources), err)) {
            return LogFiles.read(sources, format, new LogListener() {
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

    private static long totalBytes(List<String> sources) {
        List<File> files = sources.stream().map(File::new).toList();
        return files.stream().allMatch(File::isFile)
                ? files.stream().mapToLong(File::length).sum()
                : -1;
    }
}
