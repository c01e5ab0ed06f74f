package io.roundcast.cli.offline;

import io.roundcast.cli.config.TransmitSettings;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.report.Progress;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.transmit.Coding;
import io.roundcast.connectors.transmit.SiteReader;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.ObjectFinding;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.carousel.FoundDemand;
import io.roundcast.topology.demand.Demand;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sizes, faults and parts of a site's objects, read for an offline command. */
public final class Site {
    private final Area area;
    private final SiteReader reader;
    private final Map<String, ObjectFinding> findings = new ConcurrentSkipListMap<>();

    Site(TransmitSettings settings, Area area) {
        this.area = area;
        this.reader = new SiteReader(
                settings.source(),
                new Coding(area.carousel().packetBytes(), area.carousel().link().compress(), Fec.NO_CODE),
                settings.mostObjectBytes(),
                settings.mostSpoolBytes());
    }

    /** Reads the objects that are in demand, and then what those load, until nothing new is found. */
    public void read(Demand logged, PrintWriter err) {
        for (List<String> unread = unread(logged); !unread.isEmpty(); unread = unread(correct(logged))) {
            try (Progress progress = Progress.ofCount("Reading the site", unread.size(), err)) {
                unread.parallelStream().forEach(name -> {
                    findings.put(name, read(name));
                    synchronized (progress) {
                        progress.advance(1);
                    }
                });
            }
        }
        Map<String, List<String>> byFault = findings.values().stream()
                .filter(finding -> finding.getFault() != null)
                .collect(Collectors.groupingBy(
                        finding -> Objects.requireNonNull(finding.getFault()),
                        TreeMap::new,
                        Collectors.mapping(ObjectFinding::getName, Collectors.toList())));
        byFault.forEach((fault, names) -> err.printf(
                "%s of %s cannot be aired (%s), such as %s%n",
                Figures.count(names.size()), Figures.count(findings.size(), "object"), fault, names.get(0)));
    }

    /** A log's demand, with what has been read in place of its estimates. */
    public Demand correct(Demand logged) {
        return FoundDemand.of(logged, area.demand(), findings.values());
    }

    private List<String> unread(Demand demand) {
        Stream<String> ofPages =
                demand.pages().stream().flatMap(page -> Stream.concat(Stream.of(page.name()), page.parts().stream()));
        return Stream.concat(ofPages, demand.loneParts().keySet().stream())
                .distinct()
                .filter(name -> !findings.containsKey(name))
                .toList();
    }

    private ObjectFinding read(String name) {
        try {
            return reader.read(name);
        } catch (IOException outage) {
            throw new BadInputException(
                    name + " cannot be read from the site (" + outage.getMessage()
                            + "); check --root or --origin, or leave it out to plan from the log alone",
                    outage);
        }
    }
}
