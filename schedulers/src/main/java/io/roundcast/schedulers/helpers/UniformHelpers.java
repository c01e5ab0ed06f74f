package io.roundcast.schedulers.helpers;

import java.util.SplittableRandom;

/**
 * Each device fills its room with channels drawn at random. No guarantee. O(H) for H helps while a device forwards a
 * small part of the channels. Source: Hu, Le Boudec and Vojnović, section 4.2.1.
 */
final class UniformHelpers {
    private UniformHelpers() {}

    static void complete(Assignment assignment, SplittableRandom random) {
        for (int device = 0; device < assignment.crowd.devices; device++) {
            while (assignment.hasRoom(device)) {
                int channel = random.nextInt(assignment.crowd.channels);
                if (!assignment.forwards(device, channel)) {
                    assignment.add(device, channel);
                }
            }
        }
    }
}
