package io.roundcast.cli.logs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.roundcast.connectors.logs.LogFiles;
import io.roundcast.connectors.logs.LogListener;
import io.roundcast.connectors.logs.UnreadableLine;
import io.roundcast.schemas.avro.Request;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code roundcast read}: shows how logs are understood, in the JSON that {@code send requests} takes. */
@Command(name = "read", description = "Prints each request of access logs as one line of JSON.")
public final class ReadCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "LOG",
            arity = "1..*",
            description = "An access log, plain or gzip; a glob; or - for standard input.")
    private List<String> logs = List.of();

    @Mixin
    private LogFormatFlag format;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        UnreadableReport report = new UnreadableReport(err);
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build();
        try (JsonGenerator json = factory.createGenerator(out).setRootValueSeparator(null)) {
            LogFiles.read(LogFiles.expand(logs), format.value(), new Printer(json, out, err, report));
        } catch (OutputClosedException readerHasEnough) {
            return 0;
        } finally {
            report.finish();
        }
        return 0;
    }

    private record Printer(JsonGenerator json, PrintWriter out, PrintWriter err, UnreadableReport report)
            implements LogListener {
        @Override
        public void request(Request request) {
            try {
                json.writeStartObject();
                json.writeStringField("time", request.getTime().toString());
                json.writeStringField("client", request.getClient());
                json.writeStringField("method", request.getMethod());
                json.writeStringField("target", request.getTarget());
                json.writeObjectField("status", request.getStatus());
                json.writeObjectField("bytes", request.getBytes());
                writeIfPresent("referer", request.getReferer());
                writeIfPresent("userAgent", request.getUserAgent());
                writeIfPresent("host", request.getHost());
                json.writeEndObject();
                json.writeRaw('\n');
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }

        private void writeIfPresent(String field, @Nullable String value) throws IOException {
            if (value != null) {
                json.writeStringField(field, value);
            }
        }

        @Override
        public void unreadable(UnreadableLine line) {
            report.report(line);
        }

        @Override
        public void note(String text) {
            err.println(text);
        }

        /** Flushing here keeps the output current behind {@code tail -f}. */
        @Override
        public void progress(long storedBytes) {
            try {
                json.flush();
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
            if (out.checkError()) {
                throw new OutputClosedException();
            }
        }
    }

    private static final class OutputClosedException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
