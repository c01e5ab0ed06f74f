package io.roundcast.connectors.logs;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Clients and hosts as logs write them. */
final class Addresses {
    private static final String IP = "\\d{1,3}(?:\\.\\d{1,3}){3}|(?:\\p{XDigit}{1,4}:){7}\\p{XDigit}{1,4}"
            + "|[\\p{XDigit}:]{0,37}::[\\p{XDigit}:.]{0,37}+";
    private static final Pattern ADDRESS = Pattern.compile(IP);
    private static final Pattern PORT_AFTER_IPV6 =
            Pattern.compile("::(?i:ffff):[\\d.]{7,15}:\\d++|(?:\\p{XDigit}++:){8}\\d++");

    /** An upstream server is logged in quotes too, but with its port. */
    private static final Pattern FORWARDED =
            Pattern.compile("(?:\"|(?i:xff|forwarded.?for|real.?ip)[=:] ?)(" + IP + ")(?=[\", ]|$)");

    private Addresses() {}

    /** The first of a forwarded list. A port would make each connection a client of its own. */
    static String client(String logged) {
        int comma = logged.indexOf(',');
        String first = comma < 0 ? logged : logged.substring(0, comma).strip();
        int firstColon = first.indexOf(':');
        int colon = firstColon < 0 ? -1 : first.lastIndexOf(':');
        if (colon < 1 || colon == first.length() - 1 || !NumberText.isDigits(first, colon + 1, first.length())) {
            return first;
        }
        if (first.startsWith("[") && first.charAt(colon - 1) == ']') {
            return first.substring(1, colon - 1);
        }
        return firstColon == colon || PORT_AFTER_IPV6.matcher(first).matches() ? first.substring(0, colon) : first;
    }

    /** An underscore is how nginx names a server that has no name. */
    static @Nullable String host(@Nullable String logged) {
        if (logged == null || logged.equals("_")) {
            return null;
        }
        int port = logged.indexOf(':', Math.max(0, logged.indexOf(']')));
        return (port < 0 ? logged : logged.substring(0, port)).toLowerCase(Locale.ROOT);
    }

    static boolean isIp(String text) {
        return ADDRESS.matcher(text).matches();
    }

    /** The first forwarded address among fields that have no names; null if there is none. */
    static @Nullable String forwardedIn(String fields) {
        Matcher found = FORWARDED.matcher(fields);
        return found.find() ? found.group(1) : null;
    }
}
