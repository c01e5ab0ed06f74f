package io.roundcast.schedulers.helpers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Devices and channels that are planned together. Helps between a member and an outsider are settled. */
final class Part {
    /** Those whose help costs least come first. */
    final int[] devices;

    final int[] channels;
    private final BitSet members = new BitSet();

    private Part(int[] devices, int[] channels) {
        this.devices = devices;
        this.channels = channels;
        Arrays.stream(channels).forEach(members::set);
    }

    static Part whole(Crowd crowd) {
        return new Part(
                crowd.willingDevices(), IntStream.range(0, crowd.channels).toArray());
    }

    Part select(IntPredicate device, IntPredicate channel) {
        return new Part(
                Arrays.stream(devices).filter(device).toArray(),
                Arrays.stream(channels).filter(channel).toArray());
    }

    boolean hasChannel(int channel) {
        return members.get(channel);
    }
}
