package io.roundcast.connectors.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The table of formats and field names in {@code vendors.txt}, whose first lines explain it. */
final class VendorTable {
    /** A line of the table: its first word, and the rest. */
    record Line(String key, String value) {}

    static final List<Line> LINES = load();

    private VendorTable() {}

    private static List<Line> load() {
        try (InputStream table = Objects.requireNonNull(VendorTable.class.getResourceAsStream("vendors.txt"))) {
            return new String(table.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(line -> line.split(" ", 2))
                    .map(parts -> new Line(parts[0], parts[1]))
                    .toList();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
