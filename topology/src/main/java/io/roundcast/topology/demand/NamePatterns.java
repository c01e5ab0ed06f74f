package io.roundcast.topology.demand;

import java.util.List;

/** Patterns for object names, in which {@code *} stands for any text, slashes included. */
public record NamePatterns(List<String> patterns) {
    public NamePatterns {
        patterns = patterns.stream().map(ObjectNames::spell).toList();
    }

    /** A name that starts with a host also matches by its path alone. */
    public boolean matches(String name) {
        for (String pattern : patterns) {
            if (matches(pattern, name, pattern.startsWith("/") ? Math.max(0, name.indexOf('/')) : 0)) {
                return true;
            }
        }
        return false;
    }

    /** Backs up only to the last star, so that a stranger's long name cannot make matching slow. */
    private static boolean matches(String pattern, String name, int from) {
        int inPattern = 0;
        int inName = from;
        int star = -1;
        int resume = from;
        while (inName < name.length()) {
            if (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
                star = inPattern++;
                resume = inName;
            } else if (inPattern < pattern.length() && pattern.charAt(inPattern) == name.charAt(inName)) {
                inPattern++;
                inName++;
            } else if (star >= 0) {
                inPattern = star + 1;
                inName = ++resume;
            } else {
                return false;
            }
        }
        return pattern.substring(inPattern).replace("*", "").isEmpty();
    }
}
