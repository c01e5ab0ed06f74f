package io.roundcast.cli.solve;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.connectors.text.InputFile;
import io.roundcast.connectors.text.JsonLimits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file that holds one JSON value. */
record ProblemFile(InputFile file) {
    private static final int MOST_MEBIBYTES = 512;

    ProblemFile(String path) {
        this(new InputFile(path));
    }

    JsonField read(Consumer<String> notes) {
        try (JsonParser parser = JsonTrees.parser(file.whole(MOST_MEBIBYTES, notes))) {
            return read(parser);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private JsonField read(JsonParser parser) throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw file.refuse("is empty; give a problem as a JSON object");
            }
            JsonNode root = JsonTrees.read(parser);
            if (parser.nextToken() != null) {
                throw file.refuse(
                        place(parser.currentTokenLocation()) + "more follows the problem; keep one JSON object");
            }
            return JsonField.root(root);
        } catch (StreamConstraintsException past) {
            throw file.refuse(place(parser.currentLocation()) + JsonLimits.explain(past));
        } catch (JsonProcessingException fault) {
            // Jackson's advice after these marks is for programmers.
            String reason = fault.getOriginalMessage()
                    .replaceFirst(
                            "(?s)( \\((start marker|for \\w+ starting|not recognized)|: enable `).*|, from `[^`]*`",
                            "");
            throw file.refuse(place(fault.getLocation()) + "malformed JSON (" + reason + "); correct the syntax");
        }
    }

    private static String place(@Nullable JsonLocation location) {
        return location == null ? "" : "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
    }
}
