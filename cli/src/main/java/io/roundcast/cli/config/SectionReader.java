package io.roundcast.cli.config;

import io.roundcast.topology.carousel.Area;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/**
 * Reads the section of an area that sets one pipeline.
 *
 * @param key the section's name within an area
 * @param reader gives the area with that section read over what it inherited
 * @param check refuses an area whose settings contradict each other
 */
record SectionReader(String key, BiFunction<Setting, Area, Area> reader, BiConsumer<Setting, Area> check) {
    static final List<SectionReader> ALL = List.of(
            new SectionReader("contacts", ContactsReader::read, ContactsReader::check),
            new SectionReader("admission", AdmissionReader::read, AdmissionReader::check),
            new SectionReader("placement", PlacementReader::read, PlacementReader::check),
            new SectionReader("interests", InterestsReader::read, InterestsReader::check),
            new SectionReader("helpers", HelpersReader::read, (section, area) -> {}),
            new SectionReader("gather", GatherReader::read, GatherReader::check));
}
