package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastProblem;
import io.roundcast.schedulers.broadcast.Bundle;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.schedulers.link.Airing;
import io.roundcast.schedulers.link.Link;
import io.roundcast.schedulers.link.LinkEvaluator;
import io.roundcast.schedulers.link.LinkObject;
import io.roundcast.schedulers.link.LinkProblem;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.demand.Demand;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What an area's objects take on a stated link, as the transmitter sends them, in the terms of the schedulers and of plans. */
final class LinkModel {
    /** IPv4, UDP and ALC. */
    private static final int MIN_HEADER_BYTES = 64;

    /** The part of the setting packetOverhead that stands for file tables, which a link counts one by one. */
    private static final int TABLE_SHARE_BYTES = 36;

    /** A file table, without its object's name. Then what gzip, a list of parts and each part add to it. */
    private static final int TABLE_BYTES = 270;

    private static final int GZIP_BYTES = 48;
    private static final int PARTS_BYTES = 42;
    private static final int PART_BYTES = 9;

    /** The transmitter's mean rate, as a share of the bitrate that no second may pass. */
    private static final double MEAN_SHARE = 0.992;

    /** A size that is this close to the planned one fits the same airing. */
    private static final double SIZE_TOLERANCE = 0.02;

    private final CarouselSettings settings;
    private final Link link;

    LinkModel(CarouselSettings settings) {
        this.settings = settings;
        LinkSettings stated = settings.link();
        this.link = new Link(
                stated.loss(),
                stated.burst(),
                stated.fec() == LinkSettings.Fec.RAPTORQ,
                settings.packetBytes(),
                Math.max(MIN_HEADER_BYTES, settings.overheadBytes() - TABLE_SHARE_BYTES),
                stated.pinConfidence());
    }

    /** About what one airing of an object takes, in full packets. */
    double typicalPackets(String object, long codedBytes) {
        return link.typicalAiringBytes(codedBytes, TABLE_BYTES + object.length())
                / (settings.slotSeconds() * bytesPerSecond());
    }

    /** The items and bundles on this link; empty if it cannot keep their gaps. */
    Optional<LinkProblem> problemOf(List<Item> items, List<Bundle> bundles, Demand demand) {
        Map<String, Integer> parts = new HashMap<>();
        bundles.forEach(
                bundle -> parts.put(bundle.items().get(0), bundle.items().size() - 1));
        return LinkProblem.of(
                link,
                items.stream()
                        .map(item -> objectOf(item.id(), parts.getOrDefault(item.id(), 0), demand))
                        .toList(),
                bundles);
    }

    private LinkObject objectOf(String name, int parts, Demand demand) {
        long codedBytes = Objects.requireNonNull(settings.codedBytesOf(name, demand));
        int tableBytes = TABLE_BYTES
                + name.length()
                + (settings.link().compress() && codedBytes > 0 ? GZIP_BYTES : 0)
                + (parts == 0 ? 0 : PARTS_BYTES + parts * PART_BYTES);
        Duration pin = settings.pins().get(name);
        Duration limit = pin == null || pin.compareTo(settings.longestWait()) > 0 ? settings.longestWait() : pin;
        return new LinkObject(
                name, codedBytes, tableBytes, (long) (limit.toMillis() / 1000.0 * bytesPerSecond()), pin != null);
    }

    Channel channel(int slotBytes) {
        LinkSettings stated = settings.link();
        return new Channel(
                settings.bitsPerSecond(),
                settings.packetBytes(),
                slotBytes / bytesPerSecond(),
                new io.roundcast.schemas.avro.Link(
                        stated.loss(),
                        stated.burst(),
                        stated.compress(),
                        stated.fec().label(),
                        slotBytes,
                        link.headerBytes(),
                        stated.pinConfidence()));
    }

    /** No second may hold more than the bitrate, so the packet that does not quite fit into one waits for the next. */
    private double bytesPerSecond() {
        double mean = MEAN_SHARE * (double) settings.bitsPerSecond() / 8;
        return Math.max(mean / 2, mean - link.packetBytes() - link.headerBytes());
    }

    /** The waits for some bundles on a cycle that was planned for this link. */
    double[] bundleWaitSlots(Cycle cycle, BroadcastProblem problem) {
        return LinkEvaluator.bundleWaitSlots(
                link,
                problem,
                cycle.getObjects().stream().map(LinkModel::airingOf).toList(),
                PlanRecords.runsOf(cycle));
    }

    /** Whether an object is larger than planned (above 0), smaller (below 0), or as good as the same. */
    static int compareSize(long codedBytes, io.roundcast.schemas.avro.Airing planned) {
        long more = codedBytes - planned.getCodedBytes();
        return Math.abs(more) <= MIN_HEADER_BYTES + SIZE_TOLERANCE * (double) planned.getCodedBytes()
                ? 0
                : Long.signum(more);
    }

    static io.roundcast.schemas.avro.Airing recordOf(Airing airing, long codedBytes) {
        return new io.roundcast.schemas.avro.Airing(
                codedBytes, airing.sourceSymbols(), airing.symbols(), airing.tables(), airing.tablePackets());
    }

    private static Airing airingOf(AiredObject object) {
        io.roundcast.schemas.avro.Airing airing = Objects.requireNonNull(object.getAiring());
        return new Airing(
                airing.getSourceSymbols(),
                airing.getSymbols(),
                airing.getTables(),
                airing.getTablePackets(),
                object.getPackets());
    }
}
