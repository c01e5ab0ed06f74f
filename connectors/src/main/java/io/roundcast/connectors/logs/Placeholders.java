package io.roundcast.connectors.logs;

import io.roundcast.schemas.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Apache's directives and nginx's variables. */
final class Placeholders {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w++)}|(\\w++))?");
    private static final Pattern DIRECTIVE =
            Pattern.compile("%[<>!,\\d]*+(?:\\{([^}]*+)})?[<>]?(\\^[A-Za-z]{2}|[A-Za-z%])?");
    private static final String UNUSED_DIRECTIVES = "ACDefFHIklLnopPRSTuwxXc";

    /** Each has the meaning of a name that {@link FieldName} knows. */
    private static final Map<String, String> NAME_BY_DIRECTIVE = Map.ofEntries(
            Map.entry("a", "client_ip"),
            Map.entry("h", "remote_host"),
            Map.entry("r", "request"),
            Map.entry("m", "method"),
            Map.entry("U", "uri"),
            Map.entry("q", "args"),
            Map.entry("s", "status"),
            Map.entry("b", "body_bytes_sent"),
            Map.entry("B", "body_bytes_sent"),
            Map.entry("O", "bytes_sent"),
            Map.entry("V", "vhost"),
            Map.entry("v", "server_name"));

    private Placeholders() {}

    /** The first is {@link Placeholder#START}. */
    static List<Placeholder> of(FormatString format) {
        String text = format.text().replaceAll("^ ++|(?<![ \n])[ \n]++$", "");
        if (text.indexOf('\n') >= 0) {
            throw new BadInputException("the format has a line break, but a request must stand on one line");
        }
        List<Placeholder> found = new ArrayList<>(List.of(Placeholder.START));
        Matcher next = (format.nginx() ? VARIABLE : DIRECTIVE).matcher(text);
        int at = 0;
        while (next.find()) {
            addText(found, text.substring(at, next.start()));
            if (format.nginx()) {
                add(found, variable(next));
            } else {
                addDirective(found, next);
            }
            at = next.end();
        }
        addText(found, text.substring(at));
        return found;
    }

    private static Placeholder variable(Matcher variable) {
        String name = variable.group(variable.group(1) == null ? 2 : 1);
        if (name == null) {
            throw new BadInputException("a $ has no variable's name after it; write such as $status or ${status}");
        }
        FieldName field = switch (name) {
            case "host" -> new FieldName(Attribute.HOST, 0);
            case "is_args" -> new FieldName(Attribute.QUERY, Integer.MAX_VALUE);
            default -> FieldName.of(name);
        };
        return new Placeholder(variable.group(), field, null, "");
    }

    private static void addDirective(List<Placeholder> found, Matcher directive) {
        String written = directive.group();
        String argument = Objects.requireNonNullElse(directive.group(1), "");
        String letter = Objects.requireNonNullElse(directive.group(2), "?");
        if (letter.equals("%")) {
            addText(found, "%");
        } else if (letter.equals("t")) {
            addTime(found, written, argument.replaceFirst("^(begin|end)(:|$)", ""));
        } else if (letter.equals("i")) {
            add(found, new Placeholder(written, header(argument), null, ""));
        } else if (NAME_BY_DIRECTIVE.containsKey(letter)) {
            // The status before an internal redirect counts only where the final one is not logged.
            String name = written.equals("%>s") ? "status_code" : NAME_BY_DIRECTIVE.get(letter);
            add(found, new Placeholder(written, FieldName.of(name), null, ""));
        } else if (letter.startsWith("^") || UNUSED_DIRECTIVES.contains(letter)) {
            add(found, new Placeholder(written, null, null, ""));
        } else {
            throw new BadInputException(
                    "'" + written + "' at character " + (directive.start() + 1)
                            + " of the format is no Apache directive; check its letter and braces, and write a percent sign as %%");
        }
    }

    private static @Nullable FieldName header(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "host", "referer", "referrer", "user-agent", "x-forwarded-for", "x-real-ip" ->
                FieldName.of("http_" + name);
            case "cf-connecting-ip", "true-client-ip" -> FieldName.of("real_ip");
            default -> null;
        };
    }

    private static void addTime(List<Placeholder> found, String written, String pattern) {
        switch (pattern) {
            case "" -> {
                addText(found, "[");
                add(found, new Placeholder(written, FieldName.of("time"), null, "]"));
            }
            case "msec", "usec" -> add(found, new Placeholder(written, FieldName.of("msec"), null, ""));
            default -> add(found, new Placeholder(written, null, Strftime.of(pattern), ""));
        }
    }

    private static void addText(List<Placeholder> found, String text) {
        found.set(found.size() - 1, found.get(found.size() - 1).followedBy(text));
    }

    /** Two fields with nothing between them are read as one where they can be, as in {@code %U%q}. */
    private static void add(List<Placeholder> found, Placeholder next) {
        Placeholder last = found.get(found.size() - 1);
        boolean apart = found.size() == 1 || !last.follower().isEmpty() || last.clock() != null;
        if (apart || next.gives(Attribute.TARGET)) {
            found.add(next);
            return;
        }
        boolean unused = last.name() == null && next.name() == null && next.clock() == null;
        if (!unused && !(last.gives(Attribute.TARGET) && next.gives(Attribute.QUERY))) {
            throw new BadInputException("nothing stands between " + last.written() + " and " + next.written()
                    + ", so they cannot be told apart; log a space there");
        }
    }
}
