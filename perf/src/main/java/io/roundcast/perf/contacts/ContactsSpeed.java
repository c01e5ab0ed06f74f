package io.roundcast.perf.contacts;

import io.roundcast.perf.Scaling;
import io.roundcast.perf.Study;
import io.roundcast.schedulers.contacts.ContactAlgorithm;
import io.roundcast.schedulers.contacts.ContactPlan;
import io.roundcast.schedulers.contacts.ContactProblem;
import io.roundcast.schedulers.contacts.Job;
import io.roundcast.schedulers.contacts.Revision;
import io.roundcast.schedulers.contacts.Transfer;
import io.roundcast.schedulers.contacts.Window;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Large problems in one-second slots: a fleet on 200 stations, and revisions for a constellation. */
public final class ContactsSpeed implements Study {
    private static final int STATIONS = 200;
    private static final int SATELLITES = 12;
    private static final int DAY = 86_400;
    private static final double MIN_GAIN = 0.01;

    private record Change(ContactProblem problem, List<Transfer> standing) {}

    @Override
    public void run(PrintWriter out, boolean quick) {
        int jobs = quick ? 100 : 100_000;
        Scaling scaling = new Scaling(out);
        ContactProblem full = fleet(jobs);
        ContactProblem tenth = fleet(jobs / 10);
        for (ContactAlgorithm algorithm : List.of(ContactAlgorithm.TWO_PHASE, ContactAlgorithm.DEFAULT)) {
            scaling.measure(
                    algorithm.label() + ", " + jobs + " jobs",
                    full,
                    tenth,
                    problem -> describe(algorithm.solve(problem, 1)));
        }
        int deliveries = quick ? 20 : 3000;
        scaling.measure("revision, " + deliveries + " jobs", change(deliveries), change(deliveries / 10), change -> {
            Revision revision =
                    Revision.revise(change.problem(), change.standing(), ContactAlgorithm.DEFAULT, MIN_GAIN, 1);
            return describe(revision.plan()) + ", " + revision.moved() + " moved, " + revision.dropped() + " dropped";
        });
    }

    private static String describe(ContactPlan plan) {
        return String.format(
                Locale.ROOT, "%d sent, %.3f of the bound", plan.transfers().size(), plan.value() / plan.bound());
    }

    /** Five windows a job. Time grows with the jobs, so that at any size they ask for half again what the stations have. */
    private static ContactProblem fleet(int count) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> stations = IntStream.range(0, STATIONS)
                .mapToObj(station -> "station-" + station)
                .toList();
        List<Job> jobs = new ArrayList<>();
        for (int job = 0; job < count; job++) {
            int slots = 1 + random.nextInt(600);
            List<Window> windows = new ArrayList<>();
            for (int window = 0; window < 5; window++) {
                long from = random.nextInt(count);
                windows.add(new Window(
                        stations.get(random.nextInt(STATIONS)), from, from + random.nextInt(300, 1800), slots));
            }
            jobs.add(new Job("job-" + job, Traffic.zipfWeight(random), windows));
        }
        return ContactProblem.of(jobs);
    }

    /** Six hours of a train of satellites that passes each of 100 sites four times; a tenth of the jobs are new. */
    private static Change change(int count) {
        SplittableRandom random = new SplittableRandom(1);
        int[][] passes = new int[100][];
        Arrays.setAll(passes, site -> random.ints(4, 0, DAY / 4).toArray());
        List<Job> jobs = new ArrayList<>();
        for (int job = 0; job < count; job++) {
            int slots = 10 + random.nextInt(240);
            List<Window> windows = new ArrayList<>();
            for (int pass : passes[random.nextInt(passes.length)]) {
                for (int satellite = 0; satellite < SATELLITES; satellite++) {
                    long from = pass + 120L * satellite;
                    windows.add(new Window("satellite-" + satellite, from, from + 300, slots));
                }
            }
            jobs.add(new Job("job-" + job, Traffic.zipfWeight(random), windows));
        }
        ContactProblem before = ContactProblem.of(jobs.subList(0, count * 9 / 10));
        return new Change(
                ContactProblem.of(jobs),
                Revision.revise(before, List.of(), ContactAlgorithm.DEFAULT, MIN_GAIN, 1)
                        .plan()
                        .transfers());
    }
}
