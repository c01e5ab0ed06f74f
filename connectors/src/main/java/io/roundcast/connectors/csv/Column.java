package io.roundcast.connectors.csv;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column that a reader knows. Headings match whatever their letter case, spaces and punctuation, and may end with a
 * unit in brackets, which the reader must then heed.
 *
 * @param otherNames what else its heading may say
 */
public record Column(String name, List<String> otherNames) {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}%]");
    private static final Pattern BRACKETS = Pattern.compile("[\\[(]([^\\[\\]()]*+)[\\])]$");

    public static Column named(String name, String... otherNames) {
        return new Column(name, List.of(otherNames));
    }

    public boolean matches(String heading) {
        String plain = plain(heading);
        return isCalled(plain) || isCalled(plain(BRACKETS.matcher(heading).replaceFirst("")));
    }

    /** What stands in brackets at the end of a heading; empty if nothing does. */
    public static String bracketed(String heading) {
        Matcher brackets = BRACKETS.matcher(heading);
        return brackets.find() ? brackets.group(1).strip() : "";
    }

    private boolean isCalled(String plain) {
        return plain(name).equals(plain)
                || otherNames.stream().anyMatch(other -> plain(other).equals(plain));
    }

    /** A heading as it is compared. */
    public static String plain(String heading) {
        return PUNCTUATION.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
