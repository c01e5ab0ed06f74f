package io.roundcast.connectors.export;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** An object's name as one word that {@code wget -i}, {@code xargs} and {@code curl} all take for a single address. */
final class ListLine {
    /** All but a URL's own characters, less the apostrophe, which is a quote to xargs; and a hyphen that would start an option. */
    private static final Pattern UNSAFE = Pattern.compile("^-|%(?!\\p{XDigit}{2})|[^\\w.~!$&()*+,=:@/?%-]");

    private static final Pattern CLIMBS = Pattern.compile("(?i)/(\\.|%2E){2}([/?]|$)");
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    private ListLine() {}

    /** Empty for a name that leads away from the base URL. */
    static Optional<String> of(String name, Optional<BaseUrl> base) {
        String word = UNSAFE.matcher(name)
                .replaceAll(unsafe -> ESCAPES.formatHex(unsafe.group().getBytes(StandardCharsets.UTF_8)));
        if (CLIMBS.matcher(word).find()) {
            return Optional.empty();
        }
        return base.isPresent() ? base.get().locate(word) : Optional.of(word);
    }
}
