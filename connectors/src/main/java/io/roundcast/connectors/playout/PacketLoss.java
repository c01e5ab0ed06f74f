package io.roundcast.connectors.playout;

/**
 * The packets that one receiver loses, as plans assume it: they fall into groups of {@code burst}, and each group is lost with
 * the chance {@code share}. Another seed is another receiver.
 */
public record PacketLoss(double share, int burst, long seed) {
    /** Whether the packet that follows so many others on the link is lost. */
    public boolean loses(long packet) {
        if (share == 0) {
            return false;
        }
        long receiver = mix(seed);
        long group = (packet + Math.floorMod(receiver, burst)) / burst;
        return (mix(receiver + group * 0x9E3779B97F4A7C15L) >>> 11) * 0x1p-53 < share;
    }

    private static long mix(long bits) {
        long mixed = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed ^ mixed >>> 31;
    }
}
