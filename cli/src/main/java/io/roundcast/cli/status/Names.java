package io.roundcast.cli.status;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.topology.demand.ObjectNames;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Between an object's name in a plan and what a person reads or types. */
final class Names {
    /** The escapes of one character in UTF-8. */
    private static final Pattern ESCAPE = Pattern.compile("%[0-7][0-9A-F]|%[C-F][0-9A-F](?:%[89AB][0-9A-F]){1,3}");

    /** What can be seen, and means the same in a URL whether it is escaped or not. */
    private static final Pattern SAFE = Pattern.compile(
            "[\\p{L}\\p{M}\\p{N}\\p{P}\\p{S} &&[^%/?#;&+=\\\\\\uFFFD\\u034F\\u115F\\u1160\\u2800\\u3164\\uFFA0\\uFE00-\\uFE0F]]");

    private static final Pattern SCHEME = Pattern.compile("(?i)^https?://");

    private Names() {}

    /** The name with its escapes decoded, except where that would hide a character or spell another object's name. */
    static String label(String name) {
        return ESCAPE.matcher(name).replaceAll(escape -> {
            String decoded = URLDecoder.decode(escape.group(), StandardCharsets.UTF_8);
            boolean trailingSpace = decoded.equals(" ") && escape.end() == name.length();
            return Matcher.quoteReplacement(
                    SAFE.matcher(decoded).matches() && !trailingSpace ? decoded : escape.group());
        });
    }

    static ObjectNode toJson(String name) {
        return JsonNodeFactory.instance.objectNode().put("name", name).put("label", label(name));
    }

    /** The names that a path, a label or a URL may stand for, the most exact first. Empty where it is none of them. */
    static List<String> meantBy(String typed, Set<String> keptParameters) {
        String text = withQueryOf(keptParameters, typed.strip());
        if (text.isEmpty()) {
            return List.of();
        }
        Matcher scheme = SCHEME.matcher(text);
        boolean url = scheme.find();
        // A name's path never holds a doubled slash, and with one it would be taken for a URL.
        String rest = scheme.replaceFirst("").replaceAll("://+", ":/");
        Optional<String> exact = ObjectNames.named(rest.contains("/") ? rest : rest.replaceFirst("\\?|$", "/$0"));
        Optional<String> path = exact.map(Names::pathOf);
        Stream<Optional<String>> readings = url || rest.startsWith("/")
                ? Stream.of(exact, path)
                : Stream.of(
                        exact,
                        ObjectNames.named("/" + rest),
                        path.filter(found -> rest.contains("/") && hasDot(exact)));
        return readings.flatMap(Optional::stream).distinct().toList();
    }

    static String pathOf(String name) {
        return name.substring(Math.max(0, name.indexOf('/')));
    }

    /** Empty for a name that is a path alone. */
    static String hostOf(String name) {
        return name.substring(0, Math.max(0, name.indexOf('/')));
    }

    private static boolean hasDot(Optional<String> name) {
        return name.map(Names::hostOf).orElse("").contains(".");
    }

    private static String withQueryOf(Set<String> keptParameters, String url) {
        String[] halves = url.split("#", 2)[0].split("\\?", 2);
        String query = halves.length == 1
                ? ""
                : Arrays.stream(halves[1].split("&", -1))
                        .filter(pair -> keptParameters.contains(pair.split("=", 2)[0]))
                        .collect(Collectors.joining("&"));
        return query.isEmpty() ? halves[0] : halves[0] + "?" + query;
    }
}
