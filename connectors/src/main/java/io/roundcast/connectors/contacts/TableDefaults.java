package io.roundcast.connectors.contacts;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a table of windows or an access report may leave unsaid.
 *
 * @param stations none, one for the whole file, or one for each section of it that names none
 * @param clients likewise
 * @param zone that of times which name none
 */
public record TableDefaults(
        List<String> stations, List<String> clients, OptionalDouble bitsPerSecond, Optional<ZoneId> zone) {
    public static final TableDefaults NONE =
            new TableDefaults(List.of(), List.of(), OptionalDouble.empty(), Optional.empty());

    public TableDefaults {
        stations = List.copyOf(stations);
        clients = List.copyOf(clients);
    }
}
