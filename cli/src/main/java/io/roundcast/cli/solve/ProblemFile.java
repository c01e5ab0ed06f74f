package io.roundcast.cli.solve;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file that holds one JSON value, or standard input if its name is {@code -}. */
record ProblemFile(String name) {
    JsonField read() {
        try (InputStream bytes = isStandardInput() ? System.in : Files.newInputStream(Path.of(name));
                JsonParser parser = JsonTrees.parser(bytes)) {
            if (parser.nextToken() == null) {
                throw refusal("is empty; give a problem as a JSON object");
            }
            JsonNode root = JsonTrees.read(parser);
            if (parser.nextToken() != null) {
                throw refusal(place(parser.currentTokenLocation()) + "more follows the problem; keep one JSON object");
            }
            return JsonField.root(root);
        } catch (JsonProcessingException fault) {
            // Jackson's advice after these marks is for programmers.
            String reason = fault.getOriginalMessage()
                    .replaceFirst(
                            "(?s)( \\((start marker|for \\w+ starting|not recognized)|: enable `).*|, from `[^`]*`",
                            "");
            throw refusal(place(fault.getLocation()) + "malformed JSON (" + reason + "); correct the syntax");
        } catch (NoSuchFileException | InvalidPathException fault) {
            throw refusal("no such file; check the path, or give - for standard input");
        } catch (AccessDeniedException fault) {
            throw refusal("permission denied; make the file readable");
        } catch (IOException fault) {
            throw refusal("cannot be read (" + fault.getMessage() + "); give a JSON file in UTF-8");
        }
    }

    /** One line that names this file, whatever the ids and field names quoted in the reason hold. */
    BadInputException refusal(String reason) {
        String message = (isStandardInput() ? "standard input" : name) + ": " + reason;
        return new BadInputException(message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " "));
    }

    private boolean isStandardInput() {
        return name.equals("-");
    }

    private static String place(@Nullable JsonLocation location) {
        return location == null ? "" : "line " + location.getLineNr() + ", column " + location.getColumnNr() + ": ";
    }
}
