package io.roundcast.perf.faults;

import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.cluster.Rig;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs a seeded series of faults under load, as the environment's {@link SeriesSettings} ask. */
public final class FaultSeries implements Study {
    private static final int PARTITIONS = 3;
    private static final int HEAP_MEGABYTES = 384;

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        SeriesSettings settings = SeriesSettings.from(System.getenv(), quick);
        List<Fault> series = Fault.series(settings.kinds(), settings.faults(), settings.seed());
        out.printf(
                Locale.ROOT,
                "Seed %d: %d faults on the set-up '%s', at %,d lines a second.%n",
                settings.seed(),
                series.size(),
                SeriesSettings.nameOf(settings.setup()),
                settings.linesPerSecond());
        Rig.run("faults", layout(settings.setup(), series), out, rig -> {
            Ordeal ordeal = new Ordeal(rig, settings);
            Map<Fault, List<Double>> recoveries = new EnumMap<>(Fault.class);
            Table progress = new Table(out, "No.", "Began", "Fault", "Seconds to recover");
            for (int index = 0; index < series.size(); index++) {
                Fault fault = series.get(index);
                Instant began = Instant.now().truncatedTo(ChronoUnit.SECONDS);
                double seconds = ordeal.undergo(fault);
                recoveries.computeIfAbsent(fault, first -> new ArrayList<>()).add(seconds);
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

    /** Instances get a clock or a disk of their own only where a fault needs it, since each needs more of the machine. */
    private static Rig.Layout layout(Setup setup, List<Fault> series) {
        Set<Rig.Device> devices = EnumSet.noneOf(Rig.Device.class);
        if (series.contains(Fault.CLOCK_STEP)) {
            devices.add(Rig.Device.CLOCK);
        }
        if (series.contains(Fault.FULL_DISK)) {
            devices.add(Rig.Device.DISK);
        }
        boolean embedded = setup == Setup.EMBEDDED;
        return new Rig.Layout(
                setup.brokers(),
                PARTITIONS,
                embedded ? 2 * HEAP_MEGABYTES : HEAP_MEGABYTES,
                Optional.empty(),
                embedded ? Site.logs() : Site.settings(),
                devices);
    }
}
