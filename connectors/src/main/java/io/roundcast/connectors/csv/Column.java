package io.roundcast.connectors.csv;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A column that a reader knows. Headings match whatever their letter case, spaces and punctuation.
 *
 * @param otherNames what else its heading may say
 */
public record Column(String name, List<String> otherNames) {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}%]");

    public static Column named(String name, String... otherNames) {
        return new Column(name, List.of(otherNames));
    }

    public boolean matches(String heading) {
        String plain = plain(heading);
        return plain(name).equals(plain)
                || otherNames.stream().anyMatch(other -> plain(other).equals(plain));
    }

    /** A heading as it is compared. */
    public static String plain(String heading) {
        return PUNCTUATION.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
