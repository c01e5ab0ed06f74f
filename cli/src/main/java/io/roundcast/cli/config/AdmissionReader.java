package io.roundcast.cli.config;

import io.roundcast.schedulers.admission.AdmissionAlgorithm;
import io.roundcast.topology.admission.AdmissionSettings;
import io.roundcast.topology.carousel.Area;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads an area's {@code admission}. */
final class AdmissionReader {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,20}(\\.\\d+)?([eE][-+]?\\d{1,2})?");
    private static final double MOST_BITS_PER_SECOND = 1e11;

    private AdmissionReader() {}

    static Area read(Setting section, Area area) {
        section.allowing(
                "resources",
                "overflow",
                "algorithm",
                "replan",
                "halfLife",
                "samples",
                "newcomer",
                "evict",
                "carousel",
                "carouselShare");
        AdmissionSettings base = area.sections().get(AdmissionSettings.class).orElse(AdmissionSettings.DEFAULTS);
        Setting resources = section.get("resources");
        return area.with(new AdmissionSettings(
                resources.isFlag()
                        ? resources.required(AdmissionReader::amounts)
                        : resources.mapOr(base.resources(), amount -> amount.required(AdmissionReader::amount)),
                section.get("overflow").or(base.overflow(), text -> Quantities.share(text, 1e-9, 0.5)),
                section.get("algorithm")
                        .or(base.algorithm(), text -> Quantities.algorithm(text, AdmissionAlgorithm.class)),
                section.get("replan").or(base.replan(), Quantities::duration),
                section.get("halfLife").or(base.halfLife(), Quantities::duration),
                section.get("samples").or(base.samples(), text -> Quantities.whole(text, 30, 20_000)),
                section.get("newcomer").or(base.newcomer(), text -> Quantities.share(text, 0, 1)),
                section.get("evict").or(base.evict(), Quantities::truth),
                section.get("carousel").optional(text -> text).or(base::carousel),
                section.get("carouselShare").or(base.carouselShare(), text -> Quantities.share(text, 0.001, 0.99))));
    }

    static void check(Setting section, Area area) {
        AdmissionSettings settings = AdmissionSettings.of(area);
        settings.carousel().ifPresent(link -> {
            Double amount = settings.resources().get(link);
            if (amount == null) {
                throw section.get("carousel")
                        .refuse("there is no resource '" + link + "'; use "
                                + String.join(" or ", settings.resources().keySet()));
            }
            if (settings.leastBitsPerSecond() < 1 || amount > MOST_BITS_PER_SECOND) {
                throw section.get("carousel")
                        .refuse("the resource '" + link + "' must be a bitrate up to 100Gbps, such as 10Mbps");
            }
            AreaReader.checkChannel(
                    area.carousel().withBitrate(settings.leastBitsPerSecond()),
                    why -> section.get("carouselShare")
                            .refuse("tasks may leave the carousel only this share, and then " + why));
        });
    }

    /** As a flag gives them: {@code link=100Mbps,cpu=6000}. */
    private static Map<String, Double> amounts(String text) {
        Map<String, Double> amounts = new HashMap<>();
        for (String pair : text.split(",", -1)) {
            int equals = pair.lastIndexOf('=');
            if (equals < 1) {
                throw Quantities.refusal(text, "resources such as link=100Mbps,cpu=6000");
            }
            amounts.put(
                    pair.substring(0, equals).strip(),
                    amount(pair.substring(equals + 1).strip()));
        }
        return amounts;
    }

    /** A rate counts in bits per second, and a size in bytes. */
    private static double amount(String text) {
        try {
            double amount = NUMBER.matcher(text).matches()
                    ? Double.parseDouble(text)
                    : (double) (text.endsWith("B") ? Quantities.bytes(text) : Quantities.bitsPerSecond(text));
            if (amount > 0 && amount <= 1e30) {
                return amount;
            }
        } catch (IllegalArgumentException neither) {
            // One message names all three forms.
        }
        throw Quantities.refusal(text, "an amount above 0, such as 6000, 100Mbps or 8GiB");
    }
}
