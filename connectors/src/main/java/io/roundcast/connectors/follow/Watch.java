package io.roundcast.connectors.follow;

import io.roundcast.connectors.lines.FilePattern;
import io.roundcast.connectors.logs.LogOptions;
import java.nio.file.Path;
import java.util.List;

/**
 * A file name or glob that is followed.
 *
 * @param pattern absolute, so that positions do not depend on the working folder
 * @param glob settled at the start: a name with wildcard characters must not turn into a glob while its file is away
 */
record Watch(Path pattern, boolean glob, String area, LogOptions options) {
    static Watch of(LogSource source) {
        FilePattern given = new FilePattern(source.pattern());
        return new Watch(given.path().toAbsolutePath().normalize(), given.isGlob(), source.area(), source.options());
    }

    /** What positions call it. */
    String key() {
        return pattern.toString();
    }

    /** The names to look at now. That of a single file is among them even while there is no such file. */
    List<Path> names() {
        return glob ? new FilePattern(key()).matches() : List.of(pattern);
    }
}
