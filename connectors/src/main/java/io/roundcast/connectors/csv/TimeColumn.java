package io.roundcast.connectors.csv;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a column of times on the scale that its heading names in brackets, as in "Start Time (UTCG)". */
public final class TimeColumn {
    private static final Set<String> UTC = Set.of("utcg", "utcgregorian", "isoymd", "isoyd");
    private static final Set<String> LOCAL = Set.of("lclg", "local", "localtime");
    private static final Set<String> UNSTATED = Set.of("", "s", "sec", "seconds", "iso", "iso8601");
    private static final String EPOCH_SECONDS = "epsec";
    private static final Pattern SPREADSHEET_DAY = Pattern.compile("[45]\\d{4}[.,]\\d+");
    private static final double MAX_DAYS = 4e6;
    private static final long MILLIS_A_DAY = 86_400_000;

    /** GMAT's modified Julian date does not start where the usual one, which is STK's, does. */
    private static final Map<String, Instant> DAY_ZERO = Map.of(
            "utcmjd", Instant.parse("1941-01-05T12:00:00Z"),
            "utcmodjulian", Instant.parse("1941-01-05T12:00:00Z"),
            "modjdate", Instant.parse("1858-11-17T00:00:00Z"),
            "jdate", Instant.parse("-4713-11-24T12:00:00Z"));

    private final Column column;
    private final DateOrder order;
    private final Instant start;
    private final ZoneId zone;
    private final Optional<Instant> dayZero;

    /**
     * Refuses a scale that it cannot turn into UTC.
     *
     * @param start what relative times count from
     * @param givenZone that of times for which neither the value nor the heading names one
     */
    public TimeColumn(CsvTable table, Column column, Instant start, Optional<ZoneId> givenZone) {
        this.column = column;
        this.start = start;
        order = table.has(column) ? DateOrder.of(table, table.positionOf(column)) : DateOrder.UNKNOWN;
        String heading = table.headingOf(column);
        String scale = Column.plain(Column.bracketed(heading));
        dayZero = Optional.ofNullable(DAY_ZERO.get(scale));
        Optional<ZoneId> stated = zoneIn(heading);
        zone = stated.or(() -> givenZone).orElse(ZoneOffset.UTC);
        if (LOCAL.contains(scale)) {
            if (givenZone.isEmpty()) {
                throw table.header()
                        .refuse(heading + ": the times are local; name their zone, as in --zone Europe/Oslo");
            }
        } else if (scale.equals(EPOCH_SECONDS)) {
            table.file().note("seconds of the scenario were counted from " + start + "; give its epoch as --start");
        } else if (stated.isEmpty() && dayZero.isEmpty() && !UNSTATED.contains(scale)) {
            throw table.header().refuse(heading + ": this time scale is not known; write the times in UTC");
        } else if (scale.isEmpty() && holdsDayNumbers(table, column)) {
            table.file()
                    .note(heading + ": read as seconds after the start; if these are a spreadsheet's day numbers, "
                            + "format the column as dates");
        }
    }

    /** The zone that a heading names, as "Time (UTC+2)" does. */
    public static Optional<ZoneId> zoneIn(String heading) {
        String scale = Column.bracketed(heading);
        try {
            return Optional.of(UTC.contains(Column.plain(scale)) ? ZoneOffset.UTC : ZoneId.of(scale));
        } catch (DateTimeException noZone) {
            return Optional.empty();
        }
    }

    private static boolean holdsDayNumbers(CsvTable table, Column column) {
        return table.rows().stream()
                .anyMatch(row -> SPREADSHEET_DAY.matcher(row.get(column).text()).matches());
    }

    public Instant of(CsvTable.Row row) {
        Field field = order.yearFirst(row.get(column));
        if (dayZero.isPresent()) {
            double days = field.amount();
            if (days > MAX_DAYS) {
                throw field.expected("a Julian date in days");
            }
            return dayZero.get().plusMillis(Math.round(days * MILLIS_A_DAY));
        }
        ZonedDateTime time = field.time(start, zone).atZone(zone);
        if (!time.equals(time.withLaterOffsetAtOverlap()) && field.isLocalTime()) {
            throw field.refuse(
                    field.text() + " comes twice in " + zone + "; add its offset, such as " + time.getOffset());
        }
        return time.toInstant();
    }
}
