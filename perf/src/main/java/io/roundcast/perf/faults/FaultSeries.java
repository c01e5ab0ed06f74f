package io.roundcast.perf.faults;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.schemas.BadInputException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Runs a seeded series of faults under load. {@code SEED} and {@code FAULTS} in the environment set its seed and length. */
public final class FaultSeries implements Study {
    private static final int PARTITIONS = 3;
    private static final int HEAP_MEGABYTES = 384;
    private static final int ROUNDS = 4;
    private static final List<Fault> FEW = List.of(
            Fault.KILL_INSTANCE,
            Fault.PAUSE_INSTANCE,
            Fault.KILL_BROKER,
            Fault.KILL_FOLLOWER,
            Fault.UNDECODABLE,
            Fault.FUTURE_DATED,
            Fault.SOLVER_THROWS);

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        List<Fault> kinds = quick ? FEW : List.of(Fault.values());
        int seed = setting("SEED", 1);
        List<Fault> series = Fault.series(kinds, setting("FAULTS", kinds.size() * (quick ? 1 : ROUNDS)), seed);
        int brokers = quick ? 1 : 3;
        int instances = quick ? 2 : 3;
        out.printf(
                Locale.ROOT,
                "Seed %d: %d faults; brokers: %d; instances: %d.%n",
                seed,
                series.size(),
                brokers,
                instances);
        Rig.run(
                "faults",
                new Rig.Layout(brokers, PARTITIONS, HEAP_MEGABYTES, Optional.empty(), Site.settings()),
                out,
                rig -> {
                    Ordeal ordeal = new Ordeal(rig, seed, instances);
                    Map<Fault, List<Double>> recoveries = new EnumMap<>(Fault.class);
                    Table progress = new Table(out, "No.", "Began", "Fault", "Seconds to recover");
                    for (int index = 0; index < series.size(); index++) {
                        Fault fault = series.get(index);
                        Instant began = Instant.now().truncatedTo(ChronoUnit.SECONDS);
                        double seconds = ordeal.undergo(fault);
                        recoveries
                                .computeIfAbsent(fault, first -> new ArrayList<>())
                                .add(seconds);
                        progress.row(index + 1, began, fault.label(), tenths(seconds));
                    }
                    String findings = ordeal.conclude();
                    Table table = new Table(out, "Fault", "Count", "Median time to recover, s", "Worst, s");
                    recoveries.forEach((fault, seconds) -> {
                        Collections.sort(seconds);
                        int count = seconds.size();
                        double median = (seconds.get(count / 2) + seconds.get((count - 1) / 2)) / 2;
                        table.row(fault.label(), count, tenths(median), tenths(seconds.get(count - 1)));
                    });
                    out.println("\n" + findings);
                });
    }

    private static String tenths(double seconds) {
        return String.format(Locale.ROOT, "%.1f", seconds);
    }

    private static int setting(String name, int fallback) {
        String text = System.getenv().getOrDefault(name, Integer.toString(fallback));
        if (!text.matches("\\d{1,9}")) {
            throw new BadInputException(name + " must be a whole number, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }
}
