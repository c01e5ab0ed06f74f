package io.roundcast.connectors.logs;

import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The names of months, whole or shortened, as servers write them under the locale of their machine. */
final class MonthNames {
    static final int UNKNOWN = -1;

    private static final int MIN_LETTERS = 3;
    private static final Pattern ACCENTS_AND_DOTS = Pattern.compile("[\\p{M}.\\s]");
    private static final NavigableMap<String, Integer> ENGLISH = namesIn("en");

    /** Loaded for the first name that is not English, since the JDK's locale data takes a while. */
    private static final class Foreign {
        static final NavigableMap<String, Integer> NAMES =
                namesIn("bg cs da de de-AT el es et fi fr hu id it ja ko nb nl pl pt ro ru sk sl sv tr uk zh");

        static {
            // Windows shortens the German name in a way of its own.
            NAMES.put("mrz", Month.MARCH.getValue());
        }

        private Foreign() {}
    }

    private MonthNames() {}

    /** From 1 to 12, or {@link #UNKNOWN} for a name that is no month's or may be that of two. */
    static int numberOf(String written) {
        String name = plain(written);
        int english = find(name, ENGLISH);
        return english != UNKNOWN ? english : find(name, Foreign.NAMES);
    }

    private static int find(String name, NavigableMap<String, Integer> names) {
        Integer exact = names.get(name);
        if (exact != null || name.length() < MIN_LETTERS) {
            return exact == null ? UNKNOWN : exact;
        }
        Collection<Integer> months =
                names.subMap(name, name + Character.MAX_VALUE).values();
        return months.stream().distinct().count() == 1 ? months.iterator().next() : UNKNOWN;
    }

    private static NavigableMap<String, Integer> namesIn(String languages) {
        NavigableMap<String, Integer> names = new TreeMap<>();
        List<TextStyle> styles =
                List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE);
        for (String language : languages.split(" ", -1)) {
            for (Month month : Month.values()) {
                for (TextStyle style : styles) {
                    String name = plain(month.getDisplayName(style, Locale.forLanguageTag(language)));
                    // Where the month is a number, the day may be the month.
                    if (!NumberText.isDigits(name, 0, name.length())) {
                        names.merge(name, month.getValue(), (one, other) -> one.equals(other) ? one : UNKNOWN);
                    }
                }
            }
        }
        return names;
    }

    private static String plain(String name) {
        return ACCENTS_AND_DOTS
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
