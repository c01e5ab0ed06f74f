package io.roundcast.cli.config;

import java.nio.file.Path;

/** The files that the service keeps current for other transmitters. */
public record ExportSettings() {
    static ExportSettings read(Setting exports, Path folder) {
        exports.allowing();
        return new ExportSettings();
    }
}
