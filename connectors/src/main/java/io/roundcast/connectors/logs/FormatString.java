package io.roundcast.connectors.logs;

import io.roundcast.schemas.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A format string, taken out of the directive that it may have been pasted with.
 *
 * @param text with the escapes of the server's configuration undone
 * @param jsonEscapes whether the directive says {@code escape=json}
 */
record FormatString(String text, boolean nginx, boolean jsonEscapes) {
    static final int MAX_CHARS = 8_192;

    private static final Pattern KEYWORD = Pattern.compile("(?i)(LogFormat|CustomLog|log_format)\\s");
    private static final Pattern NGINX_VARIABLE = Pattern.compile("\\$\\{?[A-Za-z_]");
    private static final Pattern NAME = Pattern.compile("[\\w.-]++|escape=\\w++");

    /** A word of a directive. */
    private record Word(String text, char quote) {
        boolean isName() {
            return quote == 0 && NAME.matcher(text).matches();
        }
    }

    static FormatString of(String written) {
        if (written.length() > MAX_CHARS) {
            throw new BadInputException("the format is longer than " + MAX_CHARS + " characters; give one directive");
        }
        String text = written.replaceAll("\\\\\r?\n", "").strip();
        Matcher keyword = KEYWORD.matcher(text);
        boolean directive = keyword.lookingAt();
        boolean nginx = directive
                ? keyword.group(1).equalsIgnoreCase("log_format")
                : NGINX_VARIABLE.matcher(text).find();
        List<Word> words = wordsOf(directive ? text.substring(keyword.end()) : text, nginx);
        if (directive && words.isEmpty()) {
            throw new BadInputException("the directive has no format, or a quote is not closed; paste all of it");
        }
        if (!directive && !isQuoted(words, nginx)) {
            return new FormatString(unescaped(text), nginx, false);
        }
        if (nginx) {
            return new FormatString(
                    words.stream().dropWhile(Word::isName).map(Word::text).collect(Collectors.joining()),
                    true,
                    words.contains(new Word("escape=json", (char) 0)));
        }
        int place = directive && keyword.group(1).equalsIgnoreCase("CustomLog") && words.size() > 1 ? 1 : 0;
        if (words.size() > place + 2) {
            throw new BadInputException("the format ends at a quote within it; write such a quote as \\\"");
        }
        return new FormatString(words.get(place).text(), false, false);
    }

    /** Whether the quotes are the configuration's. In {@code "%h" "%r"} they are the log's own. */
    private static boolean isQuoted(List<Word> words, boolean nginx) {
        List<Word> strings = words.stream().filter(word -> !word.isName()).toList();
        if (strings.size() == 1) {
            return strings.get(0).quote() != 0 && (nginx || !words.get(0).isName());
        }
        return nginx && !strings.isEmpty() && strings.stream().allMatch(word -> word.quote() == '\'');
    }

    /** Empty where a quote is not closed. */
    private static List<Word> wordsOf(String text, boolean nginx) {
        List<Word> words = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            char first = text.charAt(at);
            int end = at + 1;
            if (first == '"' || first == '\'') {
                while (end < text.length() && text.charAt(end) != first) {
                    end += text.charAt(end) == '\\' ? 2 : 1;
                }
                if (end >= text.length()) {
                    return List.of();
                }
                words.add(new Word(unescaped(text.substring(at + 1, end++)), first));
            } else if (nginx && first == '#') {
                end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
            } else if (!endsWord(first, nginx)) {
                while (end < text.length() && !endsWord(text.charAt(end), nginx)) {
                    end++;
                }
                words.add(new Word(text.substring(at, end), (char) 0));
            }
            at = end;
        }
        return words;
    }

    private static boolean endsWord(char next, boolean nginx) {
        return Character.isWhitespace(next) || (nginx && next == ';');
    }

    private static String unescaped(String text) {
        StringBuilder plain = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            int escape =
                    text.charAt(at) == '\\' && at + 1 < text.length() ? "\"'\\tn".indexOf(text.charAt(at + 1)) : -1;
            plain.append(escape < 0 ? text.charAt(at) : "\"'\\\t\n".charAt(escape));
            at += escape < 0 ? 1 : 2;
        }
        return plain.toString();
    }
}
