package io.roundcast.cli;

import io.roundcast.connectors.heap.Heap;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/**
 * Sends log messages to standard error, one line each. {@code ROUNDCAST_LOG=warn} adds the warnings of Kafka and the
 * other libraries, and {@code ROUNDCAST_LOG=debug} all their messages, with stack traces.
 */
final class Logging {
    private static final String DETAIL =
            Objects.requireNonNullElse(System.getenv("ROUNDCAST_LOG"), "").toLowerCase(Locale.ROOT);

    // The log manager holds loggers weakly, and a level is lost with its logger.
    private static final Logger OWN = Logger.getLogger("io.roundcast");

    private Logging() {}

    static void toStandardError() {
        LogManager.getLogManager().reset();
        Handler handler = new ConsoleHandler();
        handler.setLevel(Level.ALL);
        handler.setFormatter(new OneLine());
        Logger root = Logger.getLogger("");
        root.addHandler(handler);
        root.setLevel(isDebug() ? Level.INFO : DETAIL.equals("warn") ? Level.WARNING : Level.OFF);
        OWN.setLevel(isDebug() ? Level.FINE : Level.INFO);
    }

    static boolean isDebug() {
        return DETAIL.equals("debug");
    }

    /** The message of a fault and that of its first cause, on one line. */
    static String describe(Throwable fault) {
        Throwable root = fault;
        for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        if (root instanceof OutOfMemoryError
                && String.valueOf(root.getMessage()).matches("(?s).*(heap space|GC overhead|array size).*")) {
            return "this work " + Heap.shortage();
        }
        String outer = Objects.requireNonNullElse(fault.getMessage(), fault.toString());
        String inner = Objects.requireNonNullElse(root.getMessage(), root.toString());
        return (outer.contains(inner) ? outer : outer + ": " + inner).replaceAll("\\s*\\R\\s*", " ");
    }

    private static final class OneLine extends Formatter {
        @Override
        public String format(LogRecord record) {
            StringWriter line = new StringWriter();
            line.append(record.getInstant().truncatedTo(ChronoUnit.MILLIS).toString())
                    .append(' ')
                    .append(record.getLevel().getName())
                    .append(' ')
                    .append(String.valueOf(record.getMessage()).replaceAll("\\p{Cc}", " "));
            Throwable fault = record.getThrown();
            if (fault != null) {
                line.append(": ").append(describe(fault));
            }
            line.append(System.lineSeparator());
            if (fault != null && isDebug()) {
                fault.printStackTrace(new PrintWriter(line, true));
            }
            return line.toString();
        }
    }
}
