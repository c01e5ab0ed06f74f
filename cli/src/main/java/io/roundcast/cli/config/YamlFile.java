package io.roundcast.cli.config;

import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.text.InputFile;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;

/** Parses a YAML file into settings. It builds no objects from tags, and no message quotes a line, which may be secret. */
final class YamlFile {
    private static final int MOST_MEBIBYTES = 16;

    private YamlFile() {}

    static Setting read(Path path, Map<String, Flag> flags, Map<String, String> environment) {
        TextFile file = TextFile.read(
                new InputFile(path.toString()),
                MOST_MEBIBYTES,
                note -> LoggerFactory.getLogger(YamlFile.class).warn(note));
        file.requireShortLines();
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        options.setMergeOnCompose(true);
        Yaml yaml = new Yaml(options);
        try {
            yaml.parse(new StringReader(file.text())).forEach(new YamlLimits(file)::check);
            return Setting.root(file.name(), yaml.compose(new StringReader(file.text())), flags, environment);
        } catch (MarkedYAMLException bad) {
            throw file.line(bad.getProblemMark().getLine() + 1L)
                    .refuse("not valid YAML (" + bad.getProblem()
                            + "); indent with spaces, and quote values that start with * or hold ': '");
        } catch (YAMLException bad) {
            throw file.whole().refuse("not valid YAML (" + bad.getMessage() + "); save it as plain text in UTF-8");
        }
    }
}
