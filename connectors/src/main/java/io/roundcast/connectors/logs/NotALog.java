package io.roundcast.connectors.logs;

import io.roundcast.connectors.lines.GzipBombException;
import io.roundcast.schemas.BadInputException;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The refusals of input that holds no request. */
public final class NotALog {
    static final String NO_HEADER = "a row with no header or #Fields above it";

    private static final String EXPECTED =
            "Expected an access log: common, combined, W3C, the default of a proxy or CDN, JSON"
                    + " lines, or CSV or TSV with a header. For another format, give its Apache or nginx format string with"
                    + " --log-format. A log has lines such as: 192.0.2.1 - - [05/Mar/2025:14:07:31 +0000] \"GET /index.html"
                    + " HTTP/1.1\" 200 5120";

    private static final Map<String, String> CAUSE_BY_LEADING_HEX = Map.of(
            "1f8b", "it is compressed twice; pipe it in through zcat",
            "425a68", "it is compressed with bzip2; pipe it in through bzcat",
            "fd377a585a", "it is compressed with xz; pipe it in through xzcat",
            "28b52ffd", "it is compressed with zstd; pipe it in through zstdcat",
            "504b0304", "it is a zip archive; pipe it in through unzip -p");

    private NotALog() {}

    /** Whether the refusal is of rows whose header may have stood in the file before it was truncated. */
    public static boolean lacksHeader(BadInputException refusal) {
        return String.valueOf(refusal.getMessage()).contains(NO_HEADER);
    }

    static BadInputException empty(String source) {
        return new BadInputException(source + ": no readable line (it is empty, or has only a header). " + EXPECTED);
    }

    static BadInputException bomb(String source, GzipBombException bomb) {
        return new BadInputException(source + ": " + bomb.getMessage(), bomb);
    }

    static BadInputException noLonger(String source, long line, long linesInARow) {
        return new BadInputException(String.format(
                Locale.ROOT,
                "%s:%d: %,d lines in a row hold no request; split the file where its format changes, and give"
                        + " --log-format for the rest",
                source,
                line,
                linesInARow));
    }

    /**
     * Names the cause by the first line that is more than a possible title, and by the first bytes where they show what
     * the input is instead.
     */
    public static BadInputException unreadable(List<UnreadableLine> lines, byte[] firstBytes) {
        UnreadableLine telling = lines.stream()
                .limit(10)
                .filter(line -> !line.reason().equals(CommonLogFormat.NO_TIME))
                .findFirst()
                .orElse(lines.get(0));
        String hex = HexFormat.of().formatHex(firstBytes, 0, Math.min(firstBytes.length, 8));
        String cause = CAUSE_BY_LEADING_HEX.entrySet().stream()
                .filter(known -> hex.startsWith(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("line " + telling.line() + ": " + telling.reason());
        return new BadInputException(telling.source() + ": no readable line (" + cause + "). " + EXPECTED);
    }
}
