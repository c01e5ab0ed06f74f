package io.roundcast.topology.facts;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.Arrays;
import org.apache.avro.specific.SpecificRecord;

/** Checks of an event's fields. Each returns the value, or rejects the event by the field's name. */
public final class Fields {
    private static final int MOST_ID_CHARS = 200;
    private static final int MOST_TEXT_CHARS = 2_300;
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    /** Far above any real amount, and low enough that sums and squares stay finite. */
    private static final double LARGEST = 1e30;

    private Fields() {}

    public static Rejection refusal(String field, String why) {
        return new Rejection("bad-field", field + ": " + why);
    }

    /** Ids hold no control character, so a line break can join two of them. */
    public static String id(String field, String id) throws Rejection {
        if (id.isBlank() || id.length() > MOST_ID_CHARS || id.chars().anyMatch(Character::isISOControl)) {
            throw refusal(field, "must be 1 to " + MOST_ID_CHARS + " characters, with no control character");
        }
        return id;
    }

    public static String text(String field, String text) throws Rejection {
        if (text.length() > MOST_TEXT_CHARS) {
            throw refusal(field, "must be at most " + MOST_TEXT_CHARS + " characters");
        }
        return text;
    }

    public static Instant time(String field, Instant time) throws Rejection {
        if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
            throw refusal(field, "must lie between 1970 and 2200; send milliseconds since 1970");
        }
        return time;
    }

    public static double amount(String field, double value) throws Rejection {
        if (!(value >= 0 && value <= LARGEST)) {
            throw refusal(field, "must be a number from 0 to 1e30, not " + value);
        }
        return value;
    }

    public static double positive(String field, double value) throws Rejection {
        if (!(value > 0 && value <= LARGEST)) {
            throw refusal(field, "must be a number above 0, up to 1e30, not " + value);
        }
        return value;
    }

    public static double share(String field, double value) throws Rejection {
        if (!(value >= 0 && value <= 1)) {
            throw refusal(field, "must be a number from 0 to 1, not " + value);
        }
        return value;
    }

    /** An area's settings for a pipeline that is off without them. */
    public static <S extends java.lang.Record> S section(Area area, Class<S> type, String key) throws Rejection {
        return area.sections()
                .get(type)
                .orElseThrow(() -> new Rejection(
                        "unknown-area",
                        "the area " + area.name() + " has no '" + key + "' section; add one, or mend the sender"));
    }

    /** Rejects a record unless just one of these fields is set. */
    public static void exactlyOne(String path, SpecificRecord record, String... fields) throws Rejection {
        long set = Arrays.stream(fields)
                .filter(field -> record.get(record.getSchema().getField(field).pos()) != null)
                .count();
        if (set != 1) {
            throw refusal(path, "set exactly one of " + String.join(", ", fields));
        }
    }
}
