package io.roundcast.cli.config;

import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.text.InputFile;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Parses a YAML file into settings. It builds no objects from tags, and no message quotes a line, which may be secret. */
final class YamlFile {
    private static final int MOST_MEBIBYTES = 16;
    private static final String ODD_SPACE = "[\\h&&[^ \\t]]";
    private static final String INVISIBLE = "[\\u200B\\u2060\\uFEFF]";
    private static final Pattern ODD = Pattern.compile(ODD_SPACE + "|" + INVISIBLE);

    /** A quoted value or a comment, which stays as it is, or else an odd character. */
    private static final Pattern KEPT_OR_ODD =
            Pattern.compile("(?<![^\\h\\u200B\\[{,])(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|(?:'[^']*+')++|#.*+)|(" + ODD_SPACE
                    + ")|(" + INVISIBLE + ")");

    private YamlFile() {}

    static Setting read(Path path, Map<String, Flag> flags, Map<String, String> environment) {
        TextFile file = TextFile.read(
                new InputFile(path.toString()),
                MOST_MEBIBYTES,
                note -> LoggerFactory.getLogger(YamlFile.class).warn(note));
        file.requireShortLines();
        String text = withPlainSpaces(file);
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setMergeOnCompose(true);
        Yaml yaml = new Yaml(options);
        try {
            yaml.parse(new StringReader(text)).forEach(new YamlLimits(file)::check);
            return Setting.root(file.name(), yaml.compose(new StringReader(text)), flags, environment);
        } catch (MarkedYAMLException bad) {
            throw file.line(bad.getProblemMark().getLine() + 1L)
                    .refuse("not valid YAML (" + bad.getProblem()
                            + "); indent with spaces, and quote values that start with * or hold ': '");
        } catch (YAMLException bad) {
            throw file.whole().refuse("not valid YAML (" + bad.getMessage() + "); save it as plain text in UTF-8");
        }
    }

    /** Text that is copied from a web page is often indented with no-break spaces, which to YAML are letters. */
    private static String withPlainSpaces(TextFile file) {
        if (!ODD.matcher(file.text()).find()) {
            return file.text();
        }
        StringBuilder text = new StringBuilder();
        LineNumbers changed = new LineNumbers();
        long number = 0;
        for (Iterator<String> lines = file.text().lines().iterator(); lines.hasNext(); ) {
            String line = lines.next();
            String plain = KEPT_OR_ODD.matcher(line).replaceAll(YamlFile::replacement);
            number++;
            if (!plain.equals(line)) {
                changed.add(number);
            }
            text.append(plain).append('\n');
        }
        changed.note(
                file,
                "a no-break space was read as a plain one, or a zero-width space as none; retype it, or quote a value "
                        + "that needs it");
        return text.toString();
    }

    private static String replacement(MatchResult found) {
        if (found.group(1) != null) {
            return " ";
        }
        return found.group(2) == null ? "$0" : "";
    }
}
