package io.roundcast.cli.config;

import io.roundcast.schedulers.interests.InterestAlgorithm;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.interests.AiredPicks;
import io.roundcast.topology.interests.InterestSettings;
import java.util.Optional;

/** Reads an area's {@code interests}. */
final class InterestsReader {
    private InterestsReader() {}

    static Area read(Setting section, Area area) {
        if (!section.isPresent()) {
            return area;
        }
        section.allowing("dimensions", "radius", "picks", "norm", "algorithm", "period", "margin", "forget", "gap");
        Optional<InterestSettings> base = area.sections().get(InterestSettings.class);
        InterestSettings usual = base.orElse(InterestSettings.of(1, 1));
        return area.with(new InterestSettings(
                section.get("dimensions")
                        .orInherited(base.map(InterestSettings::dimensions), text -> Quantities.whole(text, 1, 1024)),
                section.get("radius")
                        .orInherited(base.map(InterestSettings::radius), text -> Quantities.share(text, 1e-9, 1e12)),
                section.get("picks").or(usual.picks(), text -> Quantities.whole(text, 1, 200)),
                section.get("norm")
                        .or(
                                usual.norm(),
                                text -> text.equals("infinity")
                                        ? Double.POSITIVE_INFINITY
                                        : Quantities.share(text, 1, 100)),
                section.get("algorithm")
                        .or(usual.algorithm(), text -> Quantities.algorithm(text, InterestAlgorithm.class)),
                section.get("period").or(usual.period(), Quantities::duration),
                section.get("margin").or(usual.margin(), text -> Quantities.share(text, 0, 1)),
                section.get("forget").or(usual.forget(), Quantities::duration),
                section.get("gap").optional(Quantities::duration).or(usual::gap)));
    }

    static void check(Setting section, Area area) {
        if (new AiredPicks().appliesTo(area) && !area.carousel().keepsGaps()) {
            throw section.get("gap")
                    .refuse("the carousel's algorithm cannot keep a gap; use default or periodic there");
        }
    }
}
