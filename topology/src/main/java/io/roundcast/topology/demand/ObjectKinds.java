package io.roundcast.topology.demand;

import java.util.Locale;
import java.util.Set;

/** What an object's name says that it is. */
public final class ObjectKinds {
    private static final Set<String> DOCUMENTS =
            Set.of("", "asp", "aspx", "cfm", "cgi", "do", "htm", "html", "jsp", "php", "pl", "shtml", "xhtml");

    private ObjectKinds() {}

    /** In lower case; empty where the name has none. */
    static String extensionOf(String name) {
        int end = endOfPath(name);
        int dot = name.lastIndexOf('.', end);
        return dot > name.lastIndexOf('/', end) ? name.substring(dot + 1, end).toLowerCase(Locale.ROOT) : "";
    }

    static int endOfPath(String name) {
        int query = name.indexOf('?');
        return query < 0 ? name.length() : query;
    }

    /** Whether it looks like HTML or a script that makes it, and not like a download. */
    static boolean isDocument(String name) {
        return DOCUMENTS.contains(extensionOf(name));
    }

    /** Whether clients ask every site for it by themselves, as they do for its icon. No reader waits for such a file. */
    static boolean isWellKnown(String name) {
        int path = name.indexOf('/');
        return name.startsWith("/favicon.ico", path)
                || name.startsWith("/apple-touch-icon", path)
                || name.startsWith("/robots.txt", path);
    }

    /** Whether it is never a page. */
    public static boolean isPart(String name, DemandSettings settings) {
        return settings.partExtensions().contains(extensionOf(name)) || isWellKnown(name);
    }
}
