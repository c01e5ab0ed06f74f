package io.roundcast.cli.demo;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The bytes of the generated site, which follow from each object's name. Text compresses as prose does, and pictures do not. */
final class SiteText {
    private static final int WORDS = 400;
    private static final List<String> VOCABULARY = vocabulary();

    private SiteText() {}

    /** A page that embeds its parts. */
    static byte[] of(NewsSite.Page page) {
        StringBuilder html = new StringBuilder("<!doctype html>\n<title>Generated news</title>\n");
        for (NewsSite.Asset part : page.parts()) {
            html.append(
                    part.path().endsWith(".css")
                            ? "<link rel=\"stylesheet\" href=\"" + part.path() + "\">\n"
                            : part.path().endsWith(".js")
                                    ? "<script src=\"" + part.path() + "\"></script>\n"
                                    : "<img alt=\"\" src=\"" + part.path() + "\">\n");
        }
        return filled(html.append("<p>"), page.document(), "\n");
    }

    static byte[] of(NewsSite.Asset part) {
        if (part.path().endsWith(".css") || part.path().endsWith(".js")) {
            return filled(new StringBuilder("/*"), part, "*/\n");
        }
        byte[] picture = new byte[part.bytes()];
        new Random(part.path().hashCode()).nextBytes(picture);
        return picture;
    }

    private static byte[] filled(StringBuilder text, NewsSite.Asset asset, String end) {
        Random random = new Random(asset.path().hashCode());
        while (text.length() < asset.bytes()) {
            text.append(' ').append(VOCABULARY.get((int) Math.pow(WORDS, random.nextDouble()) - 1));
        }
        text.setLength(asset.bytes() - end.length());
        return text.append(end).toString().getBytes(US_ASCII);
    }

    private static List<String> vocabulary() {
        Random random = new Random(WORDS);
        return Stream.generate(() -> {
                    int[] letters =
                            random.ints(2 + random.nextInt(8), 'a', 'z' + 1).toArray();
                    return new String(letters, 0, letters.length);
                })
                .limit(WORDS)
                .toList();
    }
}
