package io.roundcast.cli;

import io.roundcast.cli.config.Configuration;
import io.roundcast.schemas.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds the configuration's keys to those of every release. It finds today's keys by giving each section an unknown
 * one, whose refusal lists the known ones. {@link ReleaseIT} checks that released values are still read.
 */
class ReleasedKeysTest {
    /** No section has this key, so in a path it stands for a name that the user chooses. */
    private static final String ANY = "NAME";

    private final Set<String> today = new TreeSet<>();

    @TempDir
    Path folder;

    @Test
    void everyKeyIsStillKnown() throws IOException {
        addKeysBelow("");

        ReleasedList.named("keys.txt").writeIfAsked(today).assertKeptBy(today);
    }

    /** The prefix is empty, or a section's path and a dot. */
    private void addKeysBelow(String prefix) throws IOException {
        List<String> keys = keysOfferedFor(prefix + ANY);
        for (String key : keys) {
            today.add(prefix + key);
            addKeysBelow(prefix + key + ".");
        }
        if (keys.isEmpty() && !prefix.endsWith(ANY + ".")) {
            addKeysBelow(prefix + ANY + ".");
        }
    }

    /** Empty where the path is not that of an unknown key. */
    private List<String> keysOfferedFor(String path) throws IOException {
        String yaml = "{" + path.replace(".", ": {") + ": 1" + "}".repeat(path.split("\\.", -1).length);
        try {
            Configuration.read(Files.writeString(folder.resolve("keys.yaml"), yaml), Map.of(), Map.of());
            return List.of();
        } catch (BadInputException refused) {
            String lead = " " + path + ": unknown key; the keys here are ";
            int at = refused.getMessage().indexOf(lead);
            return at < 0
                    ? List.of()
                    : List.of(refused.getMessage().substring(at + lead.length()).split(", ", -1));
        }
    }
}
