package io.roundcast.cli.config;

import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Parses a YAML file into settings. It builds no objects from tags, and no message quotes a line, which may be secret. */
final class YamlFile {
    private static final int MOST_CHARS = 16_000_000;
    private static final int MOST_ALIASES = 10_000;

    private YamlFile() {}

    static Setting read(Path file, Map<String, Flag> flags, Map<String, String> environment) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + ": this is a folder; name a YAML file");
        }
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MOST_CHARS);
        options.setMaxAliasesForCollections(MOST_ALIASES);
        options.setMergeOnCompose(true);
        try (UnicodeReader text = new UnicodeReader(Files.newInputStream(file))) {
            return Setting.root(file.toString(), new Yaml(options).compose(text), flags, environment);
        } catch (NoSuchFileException missing) {
            throw new BadInputException(file + ": no such file; check the path given to --config", missing);
        } catch (IOException fault) {
            throw new BadInputException(file + ": cannot be read; check its permissions", fault);
        } catch (MarkedYAMLException bad) {
            throw new BadInputException(
                    file + ":" + (bad.getProblemMark().getLine() + 1) + ": not valid YAML (" + bad.getProblem()
                            + "); indent with spaces, and quote values that start with * or hold ': '",
                    bad);
        } catch (YAMLException bad) {
            String why = bad.getCause() instanceof CharacterCodingException ? "save it as UTF-8" : bad.getMessage();
            throw new BadInputException(file + ": cannot be read as YAML: " + why, bad);
        }
    }
}
