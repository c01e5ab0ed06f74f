package io.roundcast.topology.carousel;

import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.DemandSettings;
import io.roundcast.topology.demand.Found;
import io.roundcast.topology.demand.SiteParts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Corrects a log's demand by what has been found in the objects themselves: their sizes, their faults and their parts. */
public final class FoundDemand {
    /** A part that nobody has asked for goes on air at this size, which makes a transmitter read it and report its own. */
    private static final long UNREAD_BYTES = 1_000;

    private FoundDemand() {}

    /** For findings that come from no transmitter, as when a command reads the site itself. */
    public static Demand of(Demand logged, DemandSettings settings, Collection<ObjectFinding> findings) {
        Map<String, Finding> byName = new HashMap<>();
        findings.forEach(found -> byName.put(found.getName(), Finding.of(found, 0)));
        return of(logged, settings, byName);
    }

    /** A page keeps the parts that the log gave it, since scripts load what its text does not name. */
    static Demand of(Demand logged, DemandSettings settings, Map<String, Finding> findings) {
        if (findings.isEmpty()) {
            return logged;
        }
        Map<String, Long> bytes = new HashMap<>();
        Map<String, Long> compressed = new HashMap<>();
        Set<String> unavailable = new HashSet<>();
        findings.forEach((object, finding) -> {
            if (!finding.fault().isEmpty()) {
                unavailable.add(object);
                return;
            }
            bytes.put(object, finding.bytes());
            if (finding.compressedBytes() > 0) {
                compressed.put(object, finding.compressedBytes());
            }
        });
        SiteParts site = new SiteParts(settings, object -> {
            Finding finding = findings.get(object);
            return finding == null ? List.of() : finding.embedded();
        });
        Map<String, Long> estimates = new HashMap<>(logged.bytes());
        Map<String, List<String>> parts = new HashMap<>();
        List<Demand.Page> pages = new ArrayList<>();
        for (Demand.Page page : logged.pages()) {
            List<String> embedded = site.of(page.name());
            if (embedded.isEmpty()) {
                pages.add(page);
                continue;
            }
            parts.put(page.name(), embedded);
            embedded.forEach(part -> estimates.putIfAbsent(part, UNREAD_BYTES));
            pages.add(new Demand.Page(
                    page.name(),
                    page.views(),
                    Stream.concat(page.parts().stream(), embedded.stream())
                            .distinct()
                            .sorted()
                            .toList()));
        }
        return logged.correctedBy(pages, estimates, new Found(bytes, compressed, unavailable, parts));
    }
}
