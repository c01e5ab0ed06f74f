package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text that a container runtime, syslog or a command for viewing logs puts before a line.
 *
 * @param origin the machine, program or container that it names, or empty
 * @param stream {@code stdout} or {@code stderr} after CRI's prefix, and otherwise empty
 * @param partial whether the line goes on in a later piece
 */
record Prefix(Kind kind, int length, String origin, String stream, boolean partial) {
    private static final int MAX_BYTES = 2_048;
    private static final int ESCAPE = 0x1B;

    private static final String COLOURS = "(?:\\e\\[[\\d;]*+m)";
    private static final String PRIORITY = "(?:\\d{1,5} )?<\\d{1,3}>";
    private static final String CLOCK = "\\d\\d:\\d\\d:\\d\\d(?:[.,]\\d{1,9})?+";
    private static final String ZONE = "(?:Z|[+-]\\d\\d:?\\d\\d)?+";
    private static final String DAY = "\\d{4}-\\d\\d-\\d\\d";
    private static final String ISO_TIME = DAY + "T" + CLOCK + ZONE;
    private static final String BSD_TIME = "[\\p{L}\\x80-\\xFF.]{3,16}+ {1,2}\\d\\d? (?:\\d{4} )?" + CLOCK;

    /** Those of journalctl's short-full, short-unix and short-monotonic, and of rsyslog's templates. */
    private static final String OTHER_TIMES = "(?:\\w{3} )?" + DAY + " " + CLOCK + ZONE
            + "(?: [A-Z]{3,5}| [+-]\\d{2,4})?|\\d{10}\\.\\d{6}|\\[ *+\\d++\\.\\d{6}]";

    /** A program with its process id or a colon. {@code unix:} is a client of nginx. */
    private static final String TAG = "(?:[^\\s\\[\"]++\\[\\d++]:?|(?!unix:)[\\w./@()-]++:)(?: |$)";

    private static final String HOST = "[\\w.:-]++";

    /** Squid's time and a container's name are also followed by several spaces. */
    private static final String HOST_BEFORE_EMPTY_TAG = "(?!\\d{9})" + HOST + " (?: (?![ |])|(?=\\{))";

    /** The kinds of prefix, in the order in which they are tried. */
    enum Kind {
        CRI(true, ISO_TIME + " (?<stream>stdout|stderr) (?<part>[FP])(?::\\S*+)?(?: |$)"),
        RFC_5424(
                true,
                "(?:" + PRIORITY + ")?1 (?:-|" + ISO_TIME + ") (?<origin>\\S++ \\S++) \\S++ \\S++ "
                        + "(?:- |-$|(?:\\[[^\\s\\]=]++(?: [^\\s=\\]]++=\"(?:[^\"\\\\]++|\\\\.)*+\")*+])++(?: |$))?"),
        SYSLOG(
                true,
                "(?:" + PRIORITY + " ?)?(?:" + BSD_TIME + "|" + ISO_TIME + "|" + OTHER_TIMES + ") (?<origin>(?:" + HOST
                        + " )??" + TAG + "|" + HOST_BEFORE_EMPTY_TAG + ")"),
        SYSLOG_WITHOUT_TAG(
                true, "(?:(?:" + PRIORITY + ")?" + BSD_TIME + "|" + PRIORITY + ISO_TIME + ") (?<origin>" + HOST + ") "),
        PRIORITY_ALONE(true, PRIORITY + "(?:" + TAG + ")?"),
        JOURNAL_REMARK(true, "-- (?:Logs begin|Journal begins|Boot|Reboot|No entries|cursor).*+"),
        COLOUR(true, COLOURS + "++"),

        /** A second bar before any quote or bracket shows a table, unless the name is numbered as a container's is. */
        COMPOSE(
                false,
                "(?<origin>[A-Za-z][\\w.@-]*+)(?:(?<=[-_.]\\d{1,3}) ++\\|| ++\\|(?![^|\"\\[{]*+\\|))" + COLOURS
                        + "*+(?: |$)"),

        /** A pod and container from kubectl, or a virtual host from LiteSpeed. */
        BRACKETED_NAME(false, "\\[\"?(?<origin>[A-Za-z][\\w./-]*+)\"?](?: |$)"),
        TIMESTAMP(false, ISO_TIME + "(?: |$)"),

        /** LiteSpeed logs the quotes around its format string, so the line ends with one too. */
        QUOTE(false, "[\"'](?=[^\"\\[]++\\[[^\"\\]]++] \"[^\"])");

        private static final List<Kind> ALL = List.of(values());

        /** Whether no log's own fields look like this. */
        final boolean certain;

        private final Pattern pattern;
        private final boolean namesOrigin;

        Kind(boolean certain, String regex) {
            this.certain = certain;
            this.pattern = Pattern.compile(regex);
            this.namesOrigin = regex.contains("<origin>");
        }
    }

    /** Null for a line that has none. */
    static @Nullable Prefix of(byte[] line, int start, int end) {
        if (!isPossible(line, start, end)) {
            return null;
        }
        String text = new String(line, start, Math.min(end - start, MAX_BYTES), ISO_8859_1);
        for (Kind kind : Kind.ALL) {
            Matcher match = kind.pattern.matcher(text);
            if (match.lookingAt()) {
                String origin = kind.namesOrigin ? Objects.requireNonNull(match.group("origin")) : "";
                return kind == Kind.CRI
                        ? new Prefix(kind, match.end(), "", match.group("stream"), "P".equals(match.group("part")))
                        : new Prefix(kind, match.end(), withoutProcess(origin), "", false);
            }
        }
        return null;
    }

    /** The workers of one server share its header. */
    private static String withoutProcess(String origin) {
        int process = origin.indexOf('[');
        return process < 0 ? origin : origin.substring(0, process);
    }

    /** Rules out a line that starts with an address or a host by a look at two words, so that plain logs stay fast. */
    private static boolean isPossible(byte[] line, int start, int end) {
        byte first = line[start];
        if (first == '<' || first == '[' || first == '"' || first == '\'' || first == ESCAPE) {
            return true;
        }
        if (end - start < 5) {
            return false;
        }
        boolean number = FieldText.isDigit(first);
        if (number && (line[start + 1] == '.' || line[start + 2] == '.' || line[start + 3] == '.')) {
            return false;
        }
        int wordEnd = start;
        while (wordEnd < end && line[wordEnd] != ' ') {
            wordEnd++;
        }
        int next = FieldText.skipSpaces(line, wordEnd, end);
        if (number) {
            return line[start + 4] == '-' || wordEnd - start <= 5 || wordEnd - start == "1741183651.000000".length();
        }
        boolean dayOfMonth =
                next + 2 < end && FieldText.isDigit(line[next]) && (line[next + 1] == ' ' || line[next + 2] == ' ');
        return dayOfMonth || wordEnd - start <= 3 || (next < end && line[next] == '|');
    }
}
