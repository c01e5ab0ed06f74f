package io.roundcast.connectors.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Finds {@code @import} and {@code url()} in CSS, in one pass that passes over comments and other strings. */
final class StyleSheet {
    /** A browser loads one file of a font, and the formats that come first here are those that it prefers. */
    private static final List<String> FONT_FORMATS = List.of(".woff2", ".woff", ".ttf", ".otf");

    private static final int MAX_HEX_DIGITS = 6;

    private final String css;
    private final List<String> references = new ArrayList<>();
    private int at;

    private StyleSheet(String css) {
        this.css = css;
    }

    /** As they are written, with escapes undone. */
    static List<String> references(String css) {
        StyleSheet sheet = new StyleSheet(css);
        sheet.scan();
        return sheet.references;
    }

    private void scan() {
        boolean importing = false;
        int fontStart = -1;
        while (at < css.length()) {
            char next = css.charAt(at);
            if (takes("/*")) {
                int end = css.indexOf("*/", at);
                at = end < 0 ? css.length() : end + 2;
            } else if (next == '"' || next == '\'') {
                String text = quoted();
                if (importing) {
                    references.add(text);
                }
                importing = false;
            } else if (takes("url(")) {
                references.add(url());
                importing = false;
            } else if (takes("@import")) {
                importing = true;
            } else if (takes("@namespace")) {
                until(";");
            } else if (takes("@font-face")) {
                fontStart = references.size();
            } else {
                importing &= next != ';';
                if (next == '}' && fontStart >= 0) {
                    keepOneFont(references.subList(fontStart, references.size()));
                    fontStart = -1;
                }
                at += next == '\\' ? 2 : 1;
            }
        }
    }

    private static void keepOneFont(List<String> files) {
        files.sort(Comparator.comparingInt(file -> {
            String name = file.toLowerCase(Locale.ROOT);
            return (int) FONT_FORMATS.stream()
                    .takeWhile(format -> !name.contains(format))
                    .count();
        }));
        files.subList(Math.min(1, files.size()), files.size()).clear();
    }

    private boolean takes(String word) {
        boolean found = css.regionMatches(true, at, word, 0, word.length());
        at += found ? word.length() : 0;
        return found;
    }

    private String url() {
        while (at < css.length() && Character.isWhitespace(css.charAt(at))) {
            at++;
        }
        return at < css.length() && (css.charAt(at) == '"' || css.charAt(at) == '\'') ? quoted() : until(")");
    }

    /** A string that is not closed ends with its line. */
    private String quoted() {
        return until(css.charAt(at++) + "\n");
    }

    /** The text up to one of these characters, which is passed over. */
    private String until(String ends) {
        StringBuilder text = new StringBuilder();
        while (at < css.length()) {
            char next = css.charAt(at++);
            if (ends.indexOf(next) >= 0) {
                break;
            } else if (next == '\\' && at < css.length()) {
                unescape(text);
            } else {
                text.append(next);
            }
        }
        return text.toString();
    }

    private void unescape(StringBuilder text) {
        int start = at;
        while (at < css.length() && at - start < MAX_HEX_DIGITS && Character.digit(css.charAt(at), 16) >= 0) {
            at++;
        }
        if (at == start) {
            text.append(css.charAt(at++));
            return;
        }
        text.appendCodePoint(Math.min(Character.MAX_CODE_POINT, Integer.parseInt(css, start, at, 16)));
        at += css.startsWith(" ", at) ? 1 : 0;
    }
}
