package io.roundcast.cli.config;

import io.roundcast.topology.carousel.LinkSettings;
import java.util.Arrays;

/** Reads what an area says of its link's loss, over what it inherits. */
final class LinkReader {
    private static final double MAX_LOSS = 0.9;

    private LinkReader() {}

    static LinkSettings read(Setting area, LinkSettings base) {
        return new LinkSettings(
                area.get("loss").or(base.loss(), LinkReader::loss),
                area.get("lossBurst").or(base.burst(), Quantities::burst),
                area.get("compress").or(base.compress(), Quantities::truth),
                area.get("fec").optional(LinkReader::fec).or(base::givenFec),
                area.get("pinConfidence")
                        .or(
                                base.pinConfidence(),
                                text -> share(text, 0.5, 0.999_999, "a share from 50% to 99.9999%, such as 99%")));
    }

    private static double loss(String text) {
        return share(
                text,
                0,
                MAX_LOSS,
                "the share of packets that receivers lose, from 0 to 90%, such as 5% (no schedule gets through a link that"
                        + " loses them all)");
    }

    private static double share(String text, double least, double most, String expected) {
        try {
            return Quantities.share(text.replaceFirst(" %$", "%"), least, most);
        } catch (IllegalArgumentException outOfRange) {
            throw Quantities.refusal(text, expected);
        }
    }

    private static LinkSettings.Fec fec(String text) {
        return Arrays.stream(LinkSettings.Fec.values())
                .filter(fec -> fec.label().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> Quantities.refusal(text, "raptorq or none"));
    }
}
