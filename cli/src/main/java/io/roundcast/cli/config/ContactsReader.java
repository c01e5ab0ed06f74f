package io.roundcast.cli.config;

import io.roundcast.schedulers.contacts.ContactAlgorithm;
import io.roundcast.schedulers.contacts.Station;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.contacts.ContactSettings;
import java.time.Duration;

/** Reads an area's {@code contacts}. */
final class ContactsReader {
    private static final Duration LEAST_NOTICE = Duration.ofSeconds(2);

    private ContactsReader() {}

    static Area read(Setting section, Area area) {
        section.allowing("stations", "algorithm", "replan", "slot", "notice", "margin", "patience", "keep", "halfLife");
        ContactSettings base = ContactSettings.of(area);
        return area.with(new ContactSettings(
                section.get("stations")
                        .mapOr(
                                base.stations(),
                                channels -> channels.or(1, text -> Quantities.whole(text, 1, Station.MOST_CHANNELS))),
                section.get("algorithm")
                        .or(base.algorithm(), text -> Quantities.algorithm(text, ContactAlgorithm.class)),
                section.get("replan").or(base.replan(), Quantities::duration),
                section.get("slot").or(base.slot(), Quantities::duration),
                section.get("notice").or(base.notice(), Quantities::duration),
                section.get("margin").or(base.margin(), text -> Quantities.share(text, 0, 1)),
                section.get("patience").or(base.patience(), Quantities::duration),
                section.get("keep").or(base.keep(), Quantities::duration),
                section.get("halfLife").or(base.halfLife(), Quantities::duration)));
    }

    static void check(Setting section, Area area) {
        if (!ContactSettings.of(area).algorithm().isGeneral()) {
            throw section.get("algorithm")
                    .refuse("it suits special problems only; use it with 'solve', and default here");
        }
        if (ContactSettings.of(area).notice().compareTo(LEAST_NOTICE) < 0) {
            throw section.get("notice").refuse("a schedule takes up to 2s to reach the stations; give at least that");
        }
    }
}
