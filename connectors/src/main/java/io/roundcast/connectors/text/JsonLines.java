package io.roundcast.connectors.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import java.util.function.Consumer;

/** A cursor over a stream with one JSON value on each line. Its memory does not depend on the input. */
public final class JsonLines implements AutoCloseable {
    /** Several times what fits in a Kafka record, since JSON spells out the names that Avro leaves out. */
    private static final int MOST_LINE_CHARS = 4_000_000;

    /** A stream that gives so much without a usable line end, or with nothing else, is not JSON lines. */
    private static final int MOST_SKIPPED_CHARS = 100_000_000;

    private final ObjectMapper json =
            new ObjectMapper(JsonLimits.factory().build()).enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private final InputFile file;
    private final Reader text;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int filled;
    private long number;
    private long charsOfMove;

    public JsonLines(InputFile file, Consumer<String> notes) {
        this.file = file;
        this.text = file.stream(notes);
    }

    /** Moves to the next line that is not blank. A {@link BadInputException} means that the rest cannot be read. */
    public boolean next() throws IOException {
        charsOfMove = 0;
        while (readLine()) {
            if (line.length() > MOST_LINE_CHARS || !isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** The line's number, counted from 1 with blank lines. */
    public long number() {
        return number;
    }

    /** The line's value. A {@link BadInputException} concerns this line alone. */
    public JsonNode value() {
        if (line.length() > MOST_LINE_CHARS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "the line is over the limit of %,d characters; write one event on each line",
                    MOST_LINE_CHARS));
        }
        try {
            return json.readTree(line.toString().trim());
        } catch (StreamConstraintsException past) {
            throw new BadInputException(JsonLimits.explain(past), past);
        } catch (JsonProcessingException bad) {
            throw new BadInputException("not JSON; write one whole JSON object on each line", bad);
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    private boolean isBlank() {
        for (int at = 0; at < line.length(); at++) {
            if (line.charAt(at) > ' ') {
                return false;
            }
        }
        return true;
    }

    private boolean readLine() throws IOException {
        line.setLength(0);
        number++;
        while (position < filled || fill()) {
            int start = position;
            while (position < filled && buffer[position] != '\n') {
                position++;
            }
            if (line.length() <= MOST_LINE_CHARS) {
                line.append(buffer, start, position - start);
            }
            if (position < filled) {
                position++;
                return true;
            }
        }
        return !line.isEmpty();
    }

    private boolean fill() throws IOException {
        if (charsOfMove > MOST_SKIPPED_CHARS) {
            throw file.refuse(String.format(
                    Locale.ROOT,
                    "line %d: over the limit of %,d characters with no event; write one JSON object on each line",
                    number,
                    MOST_SKIPPED_CHARS));
        }
        position = 0;
        filled = Math.max(0, text.read(buffer));
        charsOfMove += filled;
        return filled > 0;
    }
}
