package io.roundcast.perf.faults;

import io.roundcast.schemas.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What the variables {@code SETUP}, {@code KINDS}, {@code FAULTS}, {@code SEED} and {@code RATE} ask of a series. */
record SeriesSettings(Setup setup, List<Fault> kinds, int faults, int seed, int linesPerSecond) {
    private static final int ROUNDS = 4;
    private static final int MIN_LINES_PER_SECOND = 300;
    private static final List<Fault> QUICK_ON_EMBEDDED = List.of(Fault.TORN_TAIL, Fault.CLOCK_STEP);
    private static final List<Fault> QUICK_ON_CLUSTER = List.of(
            Fault.KILL_INSTANCE,
            Fault.PAUSE_INSTANCE,
            Fault.KILL_BROKER,
            Fault.KILL_FOLLOWER,
            Fault.UNDECODABLE,
            Fault.FUTURE_DATED,
            Fault.SOLVER_THROWS);

    SeriesSettings {
        if (linesPerSecond < MIN_LINES_PER_SECOND) {
            throw new BadInputException("RATE must be at least " + MIN_LINES_PER_SECOND);
        }
        if (kinds.contains(Fault.LOSE_INSTANCE) && !kinds.contains(Fault.ADD_INSTANCE)) {
            throw new BadInputException("KINDS must have add-instance beside lose-instance, or none would be left");
        }
    }

    static SeriesSettings from(Map<String, String> variables, boolean quick) {
        Setup setup = named(
                "SETUP", variables.getOrDefault("SETUP", quick ? "small-cluster" : "cluster"), List.of(Setup.values()));
        List<Fault> possible = Arrays.stream(Fault.values())
                .filter(kind -> kind.appliesTo(setup))
                .toList();
        List<Fault> few = setup == Setup.EMBEDDED ? QUICK_ON_EMBEDDED : QUICK_ON_CLUSTER;
        List<Fault> kinds = quick ? few : possible;
        String chosen = variables.get("KINDS");
        if (chosen != null) {
            kinds = Arrays.stream(chosen.split(",", -1))
                    .map(name -> named("KINDS on " + nameOf(setup), name.strip(), possible))
                    .distinct()
                    .toList();
        }
        return new SeriesSettings(
                setup,
                kinds,
                number(variables, "FAULTS", kinds.size() * (quick ? 1 : ROUNDS)),
                number(variables, "SEED", 1),
                number(variables, "RATE", quick ? 600 : 5_000));
    }

    static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <T extends Enum<T>> T named(String variable, String name, List<T> choices) {
        return choices.stream()
                .filter(choice -> nameOf(choice).equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(variable + " takes "
                        + choices.stream().map(SeriesSettings::nameOf).collect(Collectors.joining(", "))
                        + ", not '" + name + "'"));
    }

    private static int number(Map<String, String> variables, String name, int fallback) {
        String text = variables.getOrDefault(name, Integer.toString(fallback));
        if (!text.matches("\\d{1,9}")) {
            throw new BadInputException(name + " must be a whole number, not '" + text + "'");
        }
        return Integer.parseInt(text);
    }
}
