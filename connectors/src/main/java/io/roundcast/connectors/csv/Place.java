package io.roundcast.connectors.csv;

import io.roundcast.connectors.text.InputFile;
import io.roundcast.schemas.BadInputException;

/**
 * Where something was read.
 *
 * @param source a file's name, or a flag
 * @param line counted from 1; 0 for the source as a whole
 */
public record Place(String source, long line) {
    public BadInputException refuse(String whyAndRemedy) {
        return new BadInputException(InputFile.oneLine(this + ": " + whyAndRemedy));
    }

    @Override
    public String toString() {
        return line == 0 ? source : source + ":" + line;
    }
}
