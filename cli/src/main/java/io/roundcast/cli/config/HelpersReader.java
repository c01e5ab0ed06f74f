package io.roundcast.cli.config;

import io.roundcast.schedulers.helpers.HelperAlgorithm;
import io.roundcast.schedulers.helpers.Welfare;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.helpers.HelperPipeline;
import io.roundcast.topology.helpers.HelperSettings;
import java.time.Duration;
import java.util.Optional;

/** Reads an area's {@code helpers}. */
final class HelpersReader {
    private HelpersReader() {}

    static Area read(Setting section, Area area) {
        if (!section.isPresent()) {
            return area;
        }
        section.allowing(
                "sourceEvery",
                "meetEvery",
                "reach",
                "welfare",
                "spare",
                "batteryWeight",
                "algorithm",
                "replan",
                "margin",
                "halfLife",
                "forget");
        Optional<HelperSettings> base = area.sections().get(HelperSettings.class);
        HelperSettings usual = base.orElse(HelperSettings.of(Duration.ofDays(1)));
        return area.with(new HelperSettings(
                section.get("sourceEvery").orInherited(base.map(HelperSettings::sourceEvery), Quantities::duration),
                section.get("meetEvery").or(usual.meetEvery(), Quantities::duration),
                section.get("reach").or(usual.reach(), text -> Quantities.share(text, 0.001, 0.999)),
                section.get("welfare").or(usual.welfare(), HelpersReader::welfare),
                section.get("spare").or(usual.spare(), text -> Quantities.whole(text, 0, HelperPipeline.MOST_CHANNELS)),
                section.get("batteryWeight")
                        .or(
                                usual.batteryWeight(),
                                text -> text.equals("0") ? Duration.ZERO : Quantities.duration(text)),
                section.get("algorithm")
                        .or(usual.algorithm(), text -> Quantities.algorithm(text, HelperAlgorithm.class)),
                section.get("replan").or(usual.replan(), Quantities::duration),
                section.get("margin").or(usual.margin(), text -> Quantities.share(text, 0, 1)),
                section.get("halfLife").or(usual.halfLife(), Quantities::duration),
                section.get("forget").or(usual.forget(), Quantities::duration)));
    }

    private static Welfare welfare(String text) {
        return switch (text) {
            case "user" -> Welfare.USER;
            case "channel" -> Welfare.CHANNEL;
            default -> throw Quantities.refusal(text, "user or channel");
        };
    }
}
