package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A problem as the algorithms see it: every legal start, as options by job and by lane. Busy spans are cut out. */
final class Options {
    final ContactProblem problem;
    final Lanes lanes;
    final List<Option> all;
    private final Option[][] byJob;
    private final Option[][] byLane;

    private Options(ContactProblem problem, Lanes lanes, List<Option> all) {
        this.problem = problem;
        this.lanes = lanes;
        this.all = all;
        byJob = grouped(all, problem.jobs().size(), Option::job);
        byLane = grouped(all, lanes.count(), Option::lane);
    }

    static Options of(ContactProblem problem) {
        Lanes lanes = new Lanes(problem.stations());
        Map<Integer, Spans> busy = new HashMap<>();
        for (BusySpan span : problem.busy()) {
            busy.computeIfAbsent(lanes.of(span.station(), span.channel()), lane -> new Spans())
                    .add(span.from(), span.to());
        }
        List<Option> all = new ArrayList<>();
        for (int job = 0; job < problem.jobs().size(); job++) {
            addOptions(job, problem.jobs().get(job), lanes, all);
        }
        return new Options(problem, lanes, outside(busy, all));
    }

    private static void addOptions(int index, Job job, Lanes lanes, List<Option> all) {
        Map<String, Spans> claimedStarts = new HashMap<>();
        for (int at = 0; at < job.windows().size(); at++) {
            Window window = job.windows().get(at);
            if (window.isUsable()) {
                Spans claimed = claimedStarts.computeIfAbsent(window.station(), station -> new Spans());
                long last = window.to() - window.slots();
                int first = lanes.of(window.station(), 0);
                for (int lane = first; lane < first + lanes.station(first).channels(); lane++) {
                    claimed.cut(
                            new Option(index, at, lane, window.from(), last, window.slots(), job.weightIn(window)),
                            1,
                            all);
                }
                claimed.add(window.from(), last + 1);
            }
        }
    }

    private static List<Option> outside(Map<Integer, Spans> busy, List<Option> options) {
        List<Option> parts = new ArrayList<>(options.size());
        for (Option option : options) {
            Spans spans = busy.get(option.lane());
            if (spans == null) {
                parts.add(option);
            } else {
                spans.cut(option, option.slots(), parts);
            }
        }
        return parts;
    }

    private static Option[][] grouped(List<Option> options, int groups, ToIntFunction<Option> group) {
        int[] sizes = new int[groups];
        options.forEach(option -> sizes[group.applyAsInt(option)]++);
        Option[][] grouped = new Option[groups][];
        Arrays.setAll(grouped, at -> new Option[sizes[at]]);
        for (Option option : options) {
            int at = group.applyAsInt(option);
            grouped[at][grouped[at].length - sizes[at]--] = option;
        }
        return grouped;
    }

    /** What is left to the other jobs once these bookings are fixed. */
    Options around(List<Booking> fixed) {
        Map<Integer, Spans> busy = new HashMap<>();
        boolean[] booked = new boolean[jobs()];
        for (Booking booking : fixed) {
            busy.computeIfAbsent(booking.lane(), lane -> new Spans()).add(booking.start(), booking.end());
            booked[booking.job()] = true;
        }
        List<Option> open = all.stream().filter(option -> !booked[option.job()]).toList();
        return new Options(problem, lanes, outside(busy, open));
    }

    Options plus(List<Option> more) {
        return new Options(
                problem, lanes, Stream.concat(all.stream(), more.stream()).toList());
    }

    int jobs() {
        return byJob.length;
    }

    Option[] ofJob(int job) {
        return byJob[job];
    }

    Option[] ofLane(int lane) {
        return byLane[lane];
    }

    /** The most that a job can earn. */
    double bestWeight(int job) {
        double best = 0;
        for (Option option : byJob[job]) {
            best = Math.max(best, option.weight());
        }
        return best;
    }

    double heaviest() {
        return all.stream().mapToDouble(Option::weight).max().orElse(0);
    }

    /** The field that an option comes from. */
    String path(Option option) {
        return "jobs[" + option.job() + "].windows[" + option.window() + "]";
    }

    void requireUnitJobs(String algorithm) {
        for (Option option : all) {
            if (option.slots() != 1) {
                throw new InvalidProblemException(
                        path(option) + ".slots",
                        "must be 1 for " + algorithm + ", not " + option.slots() + "; use the default algorithm");
            }
        }
    }

    /** The number of the paper's job instances, which may be more than a long holds. */
    double instances() {
        return all.stream().mapToDouble(Option::starts).sum();
    }

    /** The job's booking of this lane and start, if it is legal. */
    Optional<Booking> booking(int job, int lane, long start) {
        return Arrays.stream(byJob[job])
                .filter(option -> option.lane() == lane && option.firstStart() <= start && start <= option.lastStart())
                .findFirst()
                .map(option -> new Booking(option, start));
    }

    Transfer transfer(Booking booking, long end) {
        return new Transfer(
                problem.jobs().get(booking.job()).id(),
                lanes.station(booking.lane()).id(),
                lanes.channel(booking.lane()),
                booking.start(),
                end,
                booking.option().window(),
                booking.weight());
    }

    ContactPlan plan(String algorithm, List<Booking> bookings, double bound) {
        List<Booking> ordered = bookings.stream().sorted(Booking.BY_START).toList();
        double value = Booking.value(ordered);
        List<Transfer> transfers = ordered.stream()
                .map(booking -> transfer(booking, booking.end()))
                .toList();
        // Sums taken in another order can leave a tight bound a rounding error short.
        return new ContactPlan(algorithm, transfers, value, Math.max(value, bound));
    }
}
