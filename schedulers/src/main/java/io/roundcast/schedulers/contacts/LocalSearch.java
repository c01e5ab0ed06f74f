package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Simulated annealing over ejection chains. A move forces one job into one of its options and throws out what is in the
 * way. Those jobs look for room in their other options, and one that finds none may force its way in likewise.
 */
final class LocalSearch {
    private static final int LONGEST_CHAIN = 4;
    private static final int MOST_OPTIONS_TRIED = 24;
    private static final int STEPS_PER_MOVE = 12;
    private static final double COOLING = 0.05;

    private record Change(Option option, int place, boolean inserted) {}

    private record Opening(Option option, int place, int ejections, double loss) {}

    private final Timetable table;
    private final SplittableRandom random;
    private final int[] jobs;
    private final List<Change> journal = new ArrayList<>();
    private final List<Option> ejected = new ArrayList<>();

    LocalSearch(Timetable table, long seed) {
        this.table = table;
        random = new SplittableRandom(seed);
        jobs = IntStream.range(0, table.options.jobs())
                .filter(job -> table.options.bestWeight(job) > 0)
                .toArray();
    }

    /**
     * The best plan seen within the steps, or the first that earns enough.
     *
     * @param heat the first temperature as a share of the median weight; at 0 no move loses weight
     */
    List<Booking> run(long steps, double heat, double enough) {
        List<Booking> best = table.bookings();
        if (jobs.length == 0) {
            return best;
        }
        double bestValue = table.value();
        double hottest = heat * medianWeight();
        long began = table.steps();
        long saved = began;
        double temperature = hottest;
        for (long move = 0; table.steps() - began < steps && table.value() < enough; move++) {
            if (move % 256 == 0) {
                temperature = hottest * StrictMath.pow(COOLING, (double) (table.steps() - began) / steps);
            }
            attempt(temperature * random.nextExponential(), table.options.ofJob(pickJob()));
            // Copying a large plan at every gain would take all the steps.
            if (table.value() > bestValue && table.steps() - saved > 8L * best.size()) {
                best = table.bookings();
                bestValue = table.value();
                saved = table.steps();
            }
        }
        return table.value() > bestValue ? table.bookings() : best;
    }

    private double medianWeight() {
        return Arrays.stream(jobs)
                .mapToDouble(table.options::bestWeight)
                .sorted()
                .toArray()[jobs.length / 2];
    }

    /** Any job, but more often one that is left out. */
    private int pickJob() {
        int job = jobs[random.nextInt(jobs.length)];
        return table.held(job) == null ? job : jobs[random.nextInt(jobs.length)];
    }

    /** Moves a job to one of these options, unless that loses more than the given weight. */
    void attempt(double bearableLoss, Option... wanted) {
        double floor = table.value() - bearableLoss;
        table.spend(STEPS_PER_MOVE);
        journal.clear();
        ejected.clear();
        Option held = table.held(wanted[0].job());
        if (held != null) {
            remove(held, table.placeOf(held));
        }
        force(promising(wanted));
        int forced = 1;
        for (int next = 0; next < ejected.size() && canReach(floor, next); next++) {
            Option[] choices = table.options.ofJob(ejected.get(next).job());
            if (!rebook(choices) && forced < LONGEST_CHAIN && (table.value() < floor || random.nextBoolean())) {
                force(promising(choices));
                forced++;
            }
        }
        if (table.value() < floor) {
            undo();
        }
    }

    /** Whether the move would pass if the ejected jobs from this one on earned again what they did. */
    private boolean canReach(double floor, int from) {
        double hope = table.value();
        for (int next = from; next < ejected.size() && hope < floor; next++) {
            hope += ejected.get(next).weight();
            table.spend(1);
        }
        return hope >= floor || from == 0;
    }

    /** The most promising of a few of a job's options. The more it has, the more are compared. */
    private Opening promising(Option[] choices) {
        Opening best = opening(choices[random.nextInt(choices.length)]);
        for (int more = Math.min(choices.length, MOST_OPTIONS_TRIED) / 3; more > 0; more--) {
            Opening other = opening(choices[random.nextInt(choices.length)]);
            best = other.option().weight() - other.loss() > best.option().weight() - best.loss() ? other : best;
        }
        return best;
    }

    /** The place where the option ejects least, give or take some noise. */
    private Opening opening(Option option) {
        Sequence lane = table.lane(option);
        int bestPlace = 0;
        int bestCount = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int place = lane.firstPlace(option); place <= lane.size() && least > 0; place++) {
            long start = lane.startAt(place, option);
            if (start > option.lastStart()) {
                break;
            }
            int count = 0;
            double loss = 0;
            while (lane.latestStart(place + count) < start + option.slots()) {
                loss += lane.get(place + count++).weight();
            }
            table.spend(2 + count);
            loss *= 0.5 + random.nextDouble();
            if (loss < least) {
                least = loss;
                bestPlace = place;
                bestCount = count;
            }
        }
        return new Opening(option, bestPlace, bestCount, least);
    }

    private void force(Opening opening) {
        for (int count = 0; count < opening.ejections(); count++) {
            Option inTheWay = table.lane(opening.option()).get(opening.place());
            ejected.add(inTheWay);
            remove(inTheWay, opening.place());
        }
        insert(opening.option(), opening.place());
    }

    private boolean rebook(Option[] choices) {
        Option best = null;
        int bestPlace = Timetable.NOWHERE;
        int offset = random.nextInt(choices.length);
        for (int tried = 0; tried < Math.min(choices.length, MOST_OPTIONS_TRIED); tried++) {
            Option option = choices[(offset + tried) % choices.length];
            int place = best == null || option.weight() > best.weight() ? table.room(option, true) : Timetable.NOWHERE;
            if (place != Timetable.NOWHERE) {
                best = option;
                bestPlace = place;
            }
        }
        if (best != null) {
            insert(best, bestPlace);
        }
        return best != null;
    }

    private void insert(Option option, int place) {
        table.insert(option, place);
        journal.add(new Change(option, place, true));
    }

    private void remove(Option option, int place) {
        table.remove(option, place);
        journal.add(new Change(option, place, false));
    }

    private void undo() {
        for (int at = journal.size() - 1; at >= 0; at--) {
            Change change = journal.get(at);
            if (change.inserted()) {
                table.remove(change.option(), change.place());
            } else {
                table.insert(change.option(), change.place());
            }
        }
    }
}
