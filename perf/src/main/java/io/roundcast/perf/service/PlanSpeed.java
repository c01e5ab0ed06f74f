package io.roundcast.perf.service;

import io.roundcast.perf.Median;
import io.roundcast.perf.Study;
import io.roundcast.perf.Table;
import io.roundcast.perf.traffic.Traffic;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code plan} against GoAccess, each as a whole process, in turns on one log in the combined format. */
public final class PlanSpeed implements Study {
    private static final int PAGES = 20_000;

    @Override
    public void run(PrintWriter out, boolean quick) throws Exception {
        try (Scratch scratch = new Scratch()) {
            String given = System.getenv("LOG");
            Path log = given != null
                    ? Path.of(given)
                    : Traffic.writeLog(scratch.resolve("access.log"), PAGES, quick ? 10_000 : 1_000_000);
            List<String> plan = List.of(Launcher.PATH, "plan", log.toString());
            List<String> goAccess = List.of(
                    "goaccess",
                    log.toString(),
                    "--log-format=COMBINED",
                    "--no-global-config",
                    "--no-progress",
                    "--output=" + scratch.resolve("report.json"));
            Path output = scratch.resolve("output.txt");
            seconds(plan, output);
            out.println(Files.readAllLines(output).get(0));
            List<double[]> rounds = new ArrayList<>();
            for (int round = 0; round < (quick ? 1 : 3); round++) {
                rounds.add(new double[] {seconds(plan, output), seconds(goAccess, output)});
            }
            new Table(out, "plan, s", "GoAccess, s", "Ratio")
                    .row(
                            Median.of(rounds, round -> round[0]),
                            Median.of(rounds, round -> round[1]),
                            Median.of(rounds, round -> round[1] / round[0]));
        }
    }

    private static double seconds(List<String> command, Path output) throws IOException, InterruptedException {
        long began = System.nanoTime();
        int status = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException(String.join(" ", command) + " ended with status " + status);
        }
        return (System.nanoTime() - began) / 1e9;
    }
}
