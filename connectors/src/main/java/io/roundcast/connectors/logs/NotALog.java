package io.roundcast.connectors.logs;

import io.roundcast.schemas.BadInputException;
import java.util.HexFormat;
import java.util.Map;

/** The refusals of input that holds no request. */
public final class NotALog {
    private static final String EXPECTED = "Expected an access log in common, combined or virtual-host format, plain or"
            + " gzip, with lines such as: 192.0.2.1 - - [05/Mar/2025:14:07:31 +0000] \"GET /index.html HTTP/1.1\" 200 5120";

    private static final String UTF_16 = "it is UTF-16 text; convert it with iconv -f UTF-16 -t UTF-8";
    private static final Map<String, String> CAUSE_BY_LEADING_HEX = Map.of(
            "fffe", UTF_16,
            "feff", UTF_16,
            "425a68", "it is compressed with bzip2; pipe it in through bzcat",
            "fd377a585a", "it is compressed with xz; pipe it in through xzcat",
            "28b52ffd", "it is compressed with zstd; pipe it in through zstdcat",
            "504b0304", "it is a zip archive; pipe it in through unzip -p");

    private NotALog() {}

    static BadInputException empty(String source) {
        return new BadInputException(source + ": no readable line (it is empty). " + EXPECTED);
    }

    /** Names the cause by the first unreadable line, and by its bytes where they show what the input is instead. */
    public static BadInputException unreadable(UnreadableLine first, byte[] firstBytes) {
        String hex = HexFormat.of().formatHex(firstBytes, 0, Math.min(firstBytes.length, 8));
        String cause = CAUSE_BY_LEADING_HEX.entrySet().stream()
                .filter(known -> hex.startsWith(known.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("line " + first.line() + ": " + first.reason());
        return new BadInputException(first.source() + ": no readable line (" + cause + "). " + EXPECTED);
    }
}
