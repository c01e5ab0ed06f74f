package io.roundcast.connectors.follow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Resolves symbolic links, so that two spellings of one log's path compare as equal. */
final class RealPaths {
    private RealPaths() {}

    /** The absolute name or glob with its folders resolved as far as they exist. The last part stays as it is. */
    static Path ofName(Path name) {
        Path folder = name.getParent();
        return folder == null
                ? name
                : ofFile(folder).orElseGet(() -> ofName(folder)).resolve(name.getFileName());
    }

    /** Empty where the name leads to nothing that has a path. */
    static Optional<Path> ofFile(Path name) {
        try {
            return Optional.of(name.toRealPath());
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
