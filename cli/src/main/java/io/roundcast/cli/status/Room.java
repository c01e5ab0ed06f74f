package io.roundcast.cli.status;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.Lineup;
import java.util.BitSet;

/**
 * The room that the planner fills with pages, as docs/planning.md states it.
 *
 * @param bytes the content that fits beside the pins
 * @param usedBytes what the standing cycle takes of it, in whole packets
 */
record Room(long bytes, long usedBytes) {

    /** @param withLoneParts whether the room that lone parts take counts as used; they give way to a page */
    static Room of(CarouselSettings settings, Cycle cycle, boolean withLoneParts) {
        BitSet ofPages = new BitSet();
        cycle.getPages().forEach(page -> page.getObjects().forEach(ofPages::set));
        double pinnedShare = 0;
        double usedSeconds = 0;
        for (int index = 0; index < cycle.getObjects().size(); index++) {
            AiredObject object = cycle.getObjects().get(index);
            Integer pinned = object.getPinnedGapSlots();
            if (pinned == null) {
                int slots = withLoneParts || ofPages.get(index) ? object.getPackets() : 0;
                usedSeconds += slots * cycle.getChannel().getSlotSeconds();
            } else {
                pinnedShare += (double) object.getPackets() / pinned;
            }
        }
        // Where admission sets the bitrate, the configured one is not the cycle's.
        CarouselSettings aired = settings.withBitrate(cycle.getChannel().getBitsPerSecond());
        long packets = (long) aired.roomPackets(pinnedShare);
        long usedPackets = Math.round(usedSeconds / aired.slotSeconds());
        return new Room(packets * settings.packetBytes(), usedPackets * settings.packetBytes());
    }

    static boolean isFaint(double recentViews) {
        return Lineup.shareOfRoomFor(recentViews) < 1;
    }

    /** Whether an object would go on air with nothing taken off. */
    boolean admits(long objectBytes, double recentViews) {
        return usedBytes + objectBytes <= Lineup.shareOfRoomFor(recentViews) * bytes;
    }
}
