package io.roundcast.cli.config;

import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.gather.GatherSettings;
import java.util.Map;
import java.util.Optional;

/** Reads an area's {@code gather}. */
final class GatherReader {
    private static final int MOST_SLOTS = 10_000;

    private GatherReader() {}

    static Area read(Setting section, Area area) {
        if (!section.isPresent()) {
            return area;
        }
        section.allowing("sink", "classes", "periodic", "slot", "algorithm", "replan", "margin", "keep");
        Optional<GatherSettings> base = area.sections().get(GatherSettings.class);
        GatherSettings usual = base.orElse(GatherSettings.of("", Map.of(), false));
        return area.with(new GatherSettings(
                section.get("sink").orInherited(base.map(GatherSettings::sink), text -> text),
                section.get("classes")
                        .mapOr(
                                usual.classes(),
                                deadline -> deadline.required(text -> Quantities.whole(text, 1, MOST_SLOTS))),
                section.get("periodic").or(usual.periodic(), Quantities::truth),
                section.get("slot").or(usual.slot(), Quantities::duration),
                section.get("algorithm").or(usual.algorithm(), text -> text),
                section.get("replan").or(usual.replan(), Quantities::duration),
                section.get("margin").or(usual.margin(), text -> Quantities.share(text, 0, 1)),
                section.get("keep").or(usual.keep(), Quantities::duration)));
    }

    static void check(Setting section, Area area) {
        area.sections().get(GatherSettings.class).ifPresent(settings -> {
            if (settings.classes().isEmpty()) {
                throw section.get("classes")
                        .refuse("name each class of reading with its deadline in slots, as in {alarm: 20}");
            }
            if (!settings.algorithms().contains(settings.algorithm())) {
                throw section.get("algorithm").refuse("expected one of " + String.join(", ", settings.algorithms()));
            }
        });
    }
}
