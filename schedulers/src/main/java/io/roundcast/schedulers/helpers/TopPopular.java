package io.roundcast.schedulers.helpers;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Each device fills its room with the channels that have most subscribers, and breaks ties at random. No guarantee.
 * O(H + S + C log C) for H helps, S subscriptions and C channels. Source: Hu, Le Boudec and Vojnović, section 4.2.2.
 */
final class TopPopular {
    private TopPopular() {}

    static void complete(Assignment assignment, SplittableRandom random) {
        int[] subscribers = assignment.crowd.subscribers;
        int[] ranking = IntStream.range(0, subscribers.length)
                .boxed()
                .sorted(Comparator.comparingInt(channel -> -subscribers[channel]))
                .mapToInt(channel -> channel)
                .toArray();
        int[] tieEnd = new int[ranking.length];
        for (int rank = ranking.length - 1; rank >= 0; rank--) {
            boolean tied = rank + 1 < ranking.length && subscribers[ranking[rank]] == subscribers[ranking[rank + 1]];
            tieEnd[rank] = tied ? tieEnd[rank + 1] : rank + 1;
        }
        for (int device = 0; device < assignment.crowd.devices; device++) {
            for (int rank = 0; assignment.hasRoom(device); rank++) {
                int drawn = random.nextInt(rank, tieEnd[rank]);
                int channel = ranking[drawn];
                ranking[drawn] = ranking[rank];
                ranking[rank] = channel;
                if (!assignment.forwards(device, channel)) {
                    assignment.add(device, channel);
                }
            }
        }
    }
}
