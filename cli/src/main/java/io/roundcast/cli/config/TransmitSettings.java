package io.roundcast.cli.config;

import java.nio.file.Path;

/** What {@code transmit} airs, and where. */
public record TransmitSettings() {
    static TransmitSettings read(Setting transmit, Path folder) {
        transmit.allowing();
        return new TransmitSettings();
    }
}
