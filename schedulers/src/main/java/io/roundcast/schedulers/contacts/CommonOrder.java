package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The paper's mono1 (Chen, section 3.4.4): on each lane all windows open together and a job has at most one, and the lanes
 * agree on the order in which the jobs' windows close.
 */
final class CommonOrder {
    private CommonOrder() {}

    /** The jobs that have an option, in that order. */
    static List<Integer> of(Options options, String algorithm) {
        List<NavigableMap<Long, List<Integer>>> closings = new ArrayList<>();
        for (int lane = 0; lane < options.lanes.count(); lane++) {
            closings.add(closings(options, options.ofLane(lane), algorithm));
        }
        // A job joins the order once, on each of its lanes, all that close sooner have joined.
        int[] lanesAwaited = IntStream.range(0, options.jobs())
                .map(job -> options.ofJob(job).length)
                .toArray();
        int[] pending = new int[closings.size()];
        List<Integer> order = new ArrayList<>();
        for (int lane = 0; lane < pending.length; lane++) {
            pending[lane] = release(closings.get(lane), lanesAwaited, order);
        }
        for (int next = 0; next < order.size(); next++) {
            for (Option option : options.ofJob(order.get(next))) {
                if (--pending[option.lane()] == 0) {
                    pending[option.lane()] = release(closings.get(option.lane()), lanesAwaited, order);
                }
            }
        }
        if (Arrays.stream(lanesAwaited).anyMatch(count -> count > 0)) {
            throw new InvalidProblemException(
                    "jobs",
                    algorithm
                            + " needs the jobs' windows to close in the same order at every station; use the default algorithm");
        }
        return order;
    }

    private static NavigableMap<Long, List<Integer>> closings(Options options, Option[] lane, String algorithm) {
        NavigableMap<Long, List<Integer>> closings = new TreeMap<>();
        for (int at = 0; at < lane.length; at++) {
            Option option = lane[at];
            if (option.firstStart() != lane[0].firstStart() || (at > 0 && lane[at - 1].job() == option.job())) {
                throw new InvalidProblemException(
                        options.path(option),
                        algorithm
                                + " needs a station's windows to open together, one for each job; use the default algorithm");
            }
            closings.computeIfAbsent(option.lastEnd(), end -> new ArrayList<>()).add(option.job());
        }
        return closings;
    }

    /** Lets the jobs that close next on a lane stop waiting for it, and returns how many they are. */
    private static int release(NavigableMap<Long, List<Integer>> closings, int[] lanesAwaited, List<Integer> order) {
        List<Integer> jobs =
                closings.isEmpty() ? List.of() : closings.pollFirstEntry().getValue();
        for (int job : jobs) {
            if (--lanesAwaited[job] == 0) {
                order.add(job);
            }
        }
        return jobs.size();
    }
}
