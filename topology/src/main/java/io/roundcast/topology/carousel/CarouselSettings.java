package io.roundcast.topology.carousel;

import io.roundcast.schedulers.broadcast.BroadcastAlgorithm;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.topology.demand.Demand;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An area's channel, and what the operator asks of it.
 *
 * @param packetBytes the content of one packet
 * @param overheadBytes what each packet costs beyond that: its headers and its share of the file tables
 * @param longestWait no object on air has a longer gap
 * @param fill the share of the channel that airing every object once per longest wait may take; the rest repeats the
 *     popular ones
 * @param replan the least wall-clock time between two reviews of the plan
 * @param margin the share of the mean wait that a new plan must gain to replace a valid one
 * @param smoothing views that every page on air is credited with, since one that was rare may well come again
 * @param pins objects that are always on air, each with its longest gap
 * @param bytes true sizes, which override those that the log shows
 * @param link the loss, and the coding against it
 */
public record CarouselSettings(
        long bitsPerSecond,
        int packetBytes,
        int overheadBytes,
        Duration longestWait,
        double fill,
        Duration replan,
        double margin,
        double smoothing,
        BroadcastAlgorithm algorithm,
        Map<String, Duration> pins,
        Map<String, Long> bytes,
        LinkSettings link) {

    public static final CarouselSettings DEFAULTS = new CarouselSettings(
            2_000_000,
            1400,
            100,
            Duration.ofMinutes(10),
            0.5,
            Duration.ofSeconds(5),
            0.02,
            0.1,
            BroadcastAlgorithm.DEFAULT,
            Map.of(),
            Map.of(),
            LinkSettings.NONE);

    /** No cycle is longer, so no gap is. */
    private static final int MOST_SLOTS = 1 << 24;

    public CarouselSettings {
        if (bitsPerSecond < 1
                || packetBytes < 1
                || overheadBytes < 0
                || !(fill > 0 && fill <= 1)
                || !(margin >= 0 && smoothing >= 0)) {
            throw new IllegalArgumentException(
                    "a channel's rate, packet size, fill, margin or smoothing is out of range");
        }
        pins = Collections.unmodifiableMap(new TreeMap<>(pins));
        bytes = Map.copyOf(bytes);
    }

    public CarouselSettings withBitrate(long newBitsPerSecond) {
        return new CarouselSettings(
                newBitsPerSecond,
                packetBytes,
                overheadBytes,
                longestWait,
                fill,
                replan,
                margin,
                smoothing,
                algorithm,
                pins,
                bytes,
                link);
    }

    /** With one more pin, of a known size. A pin or size that the operator has given stays. */
    public CarouselSettings withPin(String object, Duration gap, long objectBytes) {
        Map<String, Duration> morePins = new HashMap<>(pins);
        Map<String, Long> moreBytes = new HashMap<>(bytes);
        morePins.putIfAbsent(object, gap);
        moreBytes.putIfAbsent(object, objectBytes);
        return new CarouselSettings(
                bitsPerSecond,
                packetBytes,
                overheadBytes,
                longestWait,
                fill,
                replan,
                margin,
                smoothing,
                algorithm,
                morePins,
                moreBytes,
                link);
    }

    /** The time of one full packet. */
    public double slotSeconds() {
        return (packetBytes + overheadBytes) * 8.0 / bitsPerSecond;
    }

    /** The packets that pages may take, beside pins that need this share of the channel. */
    public double roomPackets(double pinnedShare) {
        return fill * slotsIn(longestWait) * (1 - pinnedShare);
    }

    Channel channel() {
        return new Channel(bitsPerSecond, packetBytes, slotSeconds());
    }

    /** The packets that hold so many bytes, stopping at a count that no cycle can hold. */
    int packetsOf(long objectBytes) {
        return (int) Math.max(1, Math.min(MOST_SLOTS + 1L, (objectBytes + packetBytes - 1) / packetBytes));
    }

    /** About what one airing of an object takes of the room, in full packets; 0 where its size is unknown. */
    double airPacketsOf(String object, Demand demand) {
        Long coded = codedBytesOf(object, demand);
        return coded == null
                ? 0
                : link.isStated() ? new LinkModel(this).typicalPackets(object, coded) : packetsOf(coded);
    }

    /** Whether an object of this coded size has outgrown its place in a plan (above 0), has shrunk (below 0), or fits it. */
    int compareSize(long codedBytes, AiredObject planned) {
        Airing airing = planned.getAiring();
        return airing == null
                ? Integer.compare(packetsOf(codedBytes), planned.getPackets())
                : LinkModel.compareSize(codedBytes, airing);
    }

    /** The whole slots in a time. */
    int slotsIn(Duration time) {
        return (int) Math.min(MOST_SLOTS, Math.floor(time.toMillis() / 1000.0 / slotSeconds() + 1e-9));
    }

    /** The longest gap that an object may have. */
    int gapSlotsOf(String object) {
        return Math.min(slotsIn(pins.getOrDefault(object, longestWait)), slotsIn(longestWait));
    }

    /**
     * An object's size as a transmitter found it, else the operator's, else the log's. Null where none knows, and for an
     * object that cannot be aired, unless it is pinned: a pin keeps its slots for when its file comes back.
     * Null too for one whose answers vary.
     */
    public @Nullable Long bytesOf(String object, Demand demand) {
        if ((demand.found().unavailable().contains(object) && !pins.containsKey(object)) || varies(object, demand)) {
            return null;
        }
        Long given = demand.found().bytes().getOrDefault(object, bytes.get(object));
        return given != null ? given : demand.bytes().get(object);
    }

    /** What is cut into packets: the object's gzip where that airs in its place, and otherwise as {@link #bytesOf}. */
    @Nullable
    Long codedBytesOf(String object, Demand demand) {
        Long plain = bytesOf(object, demand);
        return plain != null && link.compress()
                ? demand.found().compressedBytes().getOrDefault(object, plain)
                : plain;
    }

    /** Whether an object stays off air because its answers vary. */
    public boolean varies(String object, Demand demand) {
        return demand.varying().containsKey(object) && !fixesAnswerOf(object);
    }

    /** Whether the operator has said, by a pin or a size, that one file will do for all the object's answers. */
    public boolean fixesAnswerOf(String object) {
        return pins.containsKey(object) || bytes.containsKey(object);
    }

    /** What a receiver needs for a page: the page first, then its parts of known size. Empty where its own is unknown. */
    List<String> bundleOf(Demand.Page page, Demand demand) {
        return bytesOf(page.name(), demand) == null
                ? List.of()
                : Stream.concat(Stream.of(page.name()), page.parts().stream())
                        .filter(object -> bytesOf(object, demand) != null)
                        .toList();
    }

    /** What a page on air weighs in the mean wait. */
    double weightOf(Demand.Page page) {
        return page.views() + smoothing;
    }

    /** Whether the algorithm promises to keep longest gaps; the baselines do not. */
    public boolean keepsGaps() {
        return algorithm == BroadcastAlgorithm.DEFAULT || algorithm == BroadcastAlgorithm.PERIODIC;
    }
}
