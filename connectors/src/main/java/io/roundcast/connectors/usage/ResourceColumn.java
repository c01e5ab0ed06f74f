package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.Place;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which column holds a resource's samples.
 *
 * @param heading the column's heading, or a part of it that no other has
 * @param factor turns the column's unit into the resource's
 */
public record ResourceColumn(String resource, String heading, double factor) {
    private static final Pattern FORM =
            Pattern.compile("([^=]+)=([^*]+)(?:\\*\\s*(\\d*\\.?\\d+(?:[eE][+-]?\\d{1,2})?))?");

    /** Reads {@code RESOURCE=HEADING} or {@code RESOURCE=HEADING*FACTOR}. */
    public static ResourceColumn parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        double factor = !parts.matches() ? 0 : parts.group(3) == null ? 1 : Double.parseDouble(parts.group(3));
        if (factor == 0) {
            throw new IllegalArgumentException("expected RESOURCE=HEADING or RESOURCE=HEADING*FACTOR with a factor "
                    + "above 0, such as 'link=sent*8000', found '" + text + "'");
        }
        return new ResourceColumn(parts.group(1).strip(), parts.group(2).strip(), factor);
    }

    boolean isAmong(List<String> names) {
        return names.stream().anyMatch(name -> Column.plain(name).contains(Column.plain(heading)));
    }

    /** Finds a heading or a series by its name, or by a part of it that no other has. */
    static int indexOf(String part, List<String> names, Place header) {
        String wanted = Column.plain(part);
        List<Integer> found = positions(names, part::equals);
        if (found.isEmpty()) {
            found = positions(names, other -> Column.plain(other).equals(wanted));
        }
        if (found.isEmpty()) {
            found = positions(names, other -> Column.plain(other).contains(wanted));
        }
        if (found.size() != 1) {
            List<String> choices =
                    found.isEmpty() ? names : found.stream().map(names::get).toList();
            throw header.refuse(part + ": " + (found.isEmpty() ? "no column has" : "several columns have")
                    + " this in the heading; name just one of " + String.join(", ", choices));
        }
        return found.get(0);
    }

    private static List<Integer> positions(List<String> headings, Predicate<String> test) {
        return IntStream.range(0, headings.size())
                .filter(position -> test.test(headings.get(position)))
                .boxed()
                .toList();
    }
}
