package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.Encoding;
import io.roundcast.connectors.lines.Gzip;
import io.roundcast.connectors.lines.LineReader;
import io.roundcast.connectors.logs.LogFormat;
import io.roundcast.connectors.logs.LogOptions;
import io.roundcast.connectors.logs.Preamble;
import io.roundcast.connectors.logs.UnreadableLineException;
import io.roundcast.schemas.avro.LineMark;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first whole lines of a file. Headers and directives are not among them, since every file of a log has the same.
 *
 * @param lines none while the file has only a title and a header
 * @param fragment the text of a file that has no whole line
 * @param titleLines how many lines stand above the header
 * @param damaged whether gzip data broke off among these lines
 */
record Head(
        List<LineMark> lines,
        @Nullable LineMark fragment,
        long titleLines,
        Encoding encoding,
        boolean gzip,
        boolean damaged) {
    /** More than one, since a banner may open every file of a log. */
    private static final int LINES = 8;

    /** After this many, any line is marked, so that reading a head comes to an end. */
    private static final int MAX_UNMARKED_LINES = 100;

    static Head of(OpenFile file) throws IOException {
        Reading reading = new Reading();
        boolean damaged = false;
        try (InputStream content = file.contentFrom(0)) {
            reading.read(new LineReader(content));
        } catch (IOException fault) {
            if (!Gzip.isDamage(fault)) {
                throw fault;
            }
            damaged = true;
        }
        return new Head(
                reading.hasMarksBelowTitle() ? List.copyOf(reading.marks) : List.of(),
                reading.fragment,
                reading.titleLines,
                reading.encoding,
                file.isGzip(),
                damaged);
    }

    boolean empty() {
        return lines.isEmpty() && fragment == null;
    }

    /**
     * It detects the format even where one is given: a file's marks must not depend on which pattern it is found by. It
     * leaves wrappers on, so a container's pieces and error lines are marks like any other line.
     */
    private static final class Reading {
        private final LogFormat format = LogOptions.DEFAULTS.bareFormatBelow("");
        private final Preamble preamble = new Preamble();
        private final List<LineMark> marks = new ArrayList<>();
        private @Nullable LineMark fragment;
        private Encoding encoding = Encoding.UTF_8;
        private long titleLines;
        private int titleMarks;
        private int unmarkedLines;

        void read(LineReader lines) throws IOException {
            while ((marks.size() < titleMarks + LINES || preamble.mayBeTitle(lines.number())) && lines.next()) {
                if (counts(lines) || ++unmarkedLines > MAX_UNMARKED_LINES) {
                    marks.add(OpenFile.markOf(lines));
                }
            }
            // A single byte could still become gzip.
            if (!hasMarksBelowTitle() && lines.takeUnfinished() && lines.offset() > 1 && counts(lines)) {
                fragment = OpenFile.markOf(lines);
            }
        }

        boolean hasMarksBelowTitle() {
            return marks.size() > titleMarks;
        }

        private boolean counts(LineReader line) {
            encoding = line.encoding();
            try {
                if (format.parse(line) != null) {
                    preamble.sawRequest();
                    return true;
                }
            } catch (UnreadableLineException unreadable) {
                return true;
            }
            if (preamble.endsAt(line.number(), format)) {
                titleLines = line.number() - 1;
                titleMarks = marks.size();
            }
            return false;
        }
    }
}
