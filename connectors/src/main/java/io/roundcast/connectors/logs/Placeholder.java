package io.roundcast.connectors.logs;

import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * A directive or variable of a format string, with the text that follows it.
 *
 * @param written as the format has it
 * @param name null for a field that is of no use
 * @param clock the pattern of a time, or of a part of one, that Apache was told how to write
 */
record Placeholder(
        String written, @Nullable FieldName name, @Nullable DateTimeFormatter clock, String follower) {
    /** Stands before the first field, to hold the text there. */
    static final Placeholder START = new Placeholder("", null, null, "");

    Placeholder followedBy(String text) {
        return new Placeholder(written, name, clock, follower + text);
    }

    boolean gives(Attribute attribute) {
        return name != null && name.attribute() == attribute;
    }

    /** How many spaces its value holds as a rule. */
    int spaces() {
        return gives(Attribute.REQUEST_LINE) ? 2 : gives(Attribute.TIME) && written.contains("time_local") ? 1 : 0;
    }
}
