package io.roundcast.perf.raptorq;

import io.roundcast.perf.Median;
import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** Roundcast's RaptorQ against liblcrq and npm's raptorq, in turns on the same blocks, by CPU time. */
public final class RaptorqSpeed implements Study {
    private static final Path FOLDER = Path.of("perf/target/raptorq");
    private static final Duration TURN = Duration.ofMillis(400);

    /** One implementation's turns at one task. A peer that was stopped at the limit has no further turn. */
    private static final class Turns {
        private final List<Double> cpuSeconds = new ArrayList<>();
        private boolean stopped;

        void take(Peer peer, List<String> arguments) throws IOException, InterruptedException {
            if (!stopped) {
                OptionalDouble seconds = peer.cpuSeconds(arguments);
                seconds.ifPresent(cpuSeconds::add);
                stopped = seconds.isEmpty();
            }
        }

        double median() {
            return Median.of(cpuSeconds, seconds -> seconds);
        }

        String speed(Workload workload) {
            return stopped ? "stopped" : format(workload.megabytes() / median());
        }

        String ratioTo(Turns ours) {
            return stopped ? "" : format(median() / ours.median());
        }
    }

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        Peer lcrq = Peer.lcrq(Files.createDirectories(FOLDER));
        Peer npm = Peer.npm();
        List<Integer> sizes = quick ? List.of(10) : List.of(10, 100, 1_000, 4_000, 10_000);
        int rounds = quick ? 1 : 3;
        out.printf(
                "Speeds are in MB of the block for each second of the process's CPU time, as medians of %d turns.%n"
                        + "Symbols have %d bytes. A peer is stopped after %d s of CPU time in one turn.%n",
                rounds, Workload.SYMBOL_BYTES, Peer.MAX_CPU_SECONDS);
        sizes.forEach(size -> warmUp(new Workload(size)));
        Table table = new Table(
                out, "Symbols", "Task", "Roundcast", "liblcrq", "npm raptorq", "Ratio to liblcrq", "Ratio to npm");
        for (int size : sizes) {
            Workload workload = new Workload(size);
            for (Action action : Action.values()) {
                List<String> arguments = workload.peerArguments(action, TURN, FOLDER);
                Turns ours = new Turns();
                Turns ofLcrq = new Turns();
                Turns ofNpm = new Turns();
                for (int round = 0; round < rounds; round++) {
                    ours.cpuSeconds.add(workload.cpuSeconds(action, TURN));
                    ofLcrq.take(lcrq, arguments);
                    ofNpm.take(npm, arguments);
                }
                table.row(
                        size,
                        action.word(),
                        ours.speed(workload),
                        ofLcrq.speed(workload),
                        ofNpm.speed(workload),
                        ofLcrq.ratioTo(ours),
                        ofNpm.ratioTo(ours));
            }
        }
    }

    private static void warmUp(Workload workload) {
        for (Action action : Action.values()) {
            workload.cpuSeconds(action, TURN.multipliedBy(2));
        }
    }

    private static String format(double figure) {
        return String.format(Locale.ROOT, figure < 100 ? "%.1f" : "%.0f", figure);
    }
}
