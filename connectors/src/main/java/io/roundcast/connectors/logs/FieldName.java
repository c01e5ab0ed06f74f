package io.roundcast.connectors.logs;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a column's heading, a JSON key or a variable stands for, by the names in the {@link VendorTable}.
 *
 * @param rank of two fields that give the same attribute, the one with the lower rank counts
 */
record FieldName(Attribute attribute, int rank) {
    /** No known name is longer, however it is punctuated. */
    static final int MAX_CHARS = 64;

    private static final NavigableMap<String, FieldName> KNOWN = new TreeMap<>();

    static {
        for (VendorTable.Line line : VendorTable.LINES) {
            if (Character.isUpperCase(line.key().charAt(0))) {
                know(Attribute.valueOf(line.key()), line.value());
            }
        }
    }

    /** Letter case, spaces and punctuation do not count. Null for a name that says nothing of use. */
    static @Nullable FieldName of(String name) {
        return name.length() > MAX_CHARS ? null : KNOWN.get(plain(name));
    }

    /** Whether a known name starts with this one, as {@code url.path} does with {@code url}. */
    static boolean leadsToOne(String name) {
        String plain = plain(name);
        String next = KNOWN.higherKey(plain);
        return next != null && next.startsWith(plain);
    }

    /** No regular expression, since every unreadable line is tried as a header. */
    private static String plain(String name) {
        char[] kept = new char[name.length()];
        int count = 0;
        for (int at = 0; at < name.length(); at++) {
            if (Character.isLetterOrDigit(name.charAt(at))) {
                kept[count++] = Character.toLowerCase(name.charAt(at));
            }
        }
        return new String(kept, 0, count);
    }

    private static void know(Attribute attribute, String bestFirst) {
        for (String name : bestFirst.split(" ", -1)) {
            KNOWN.putIfAbsent(plain(name), new FieldName(attribute, KNOWN.size()));
        }
    }
}
