package io.roundcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Holds the commands, their flags and their JSON to those of every release. */
class ReleasedCommandsTest {
    /** A command that takes so many arguments is taken to have no limit. */
    private static final int MANY_ARGUMENTS = 3;

    private final Map<String, CommandSpec> commands = new TreeMap<>();

    ReleasedCommandsTest() {
        addCommand("roundcast", Main.parserFor().getCommandSpec());
    }

    @Test
    void everyCommandAndFlagIsStillAccepted() throws IOException {
        Set<String> today = new TreeSet<>(commands.keySet());
        commands.forEach((name, command) -> {
            addArguments(name, command, today);
            command.options().forEach(option -> addOption(name, option, today));
        });

        ReleasedList.named("commands.txt").writeIfAsked(today).assertKeptBy(today);
    }

    @Test
    void noReleasedCommandRequiresMoreThanItDid() throws IOException {
        Set<String> today = new TreeSet<>(commands.keySet());
        commands.forEach((name, command) -> requirementsOf(command).forEach(it -> today.add(name + " requires " + it)));
        ReleasedList list = ReleasedList.named("required-flags.txt").writeIfAsked(today);

        for (String version : list.versions()) {
            List<String> released = list.linesOf(version);
            assertThat(today)
                    .filteredOn(line -> released.contains(line.replaceFirst(" requires .*", "")))
                    .filteredOn(line -> !released.contains(line))
                    .as("what programs for release %s do not give", version)
                    .isEmpty();
        }
    }

    @Test
    void solveStillKnowsEveryKindAndAlgorithm() throws IOException {
        Set<String> today = new TreeSet<>();
        for (String kind : choicesIn(Invocation.of("solve", "none", "none.json"))) {
            choicesIn(Invocation.of("solve", kind, "none.json", "--algorithm", "none"))
                    .forEach(algorithm -> today.add("solve " + kind + " --algorithm " + algorithm));
        }

        ReleasedList.named("algorithms.txt").writeIfAsked(today).assertKeptBy(today);
    }

    /** The pin, the missing page, the algorithm and the report bring out the fields that are not always there. */
    @Test
    void planAndReplayStillPrintEveryField(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("access.log"), new SampleLog().missingPageAndViews(60));
        Path pinned = Files.writeString(folder.resolve("pinned.yaml"), "defaults: {pins: {/site.css: 2s}}");
        Invocation plan = Invocation.of("plan", log, "--json", "--config", pinned, "--algorithm", "periodic");
        Invocation replay =
                Invocation.of("replay", log, "--json", "--reviews", 1, "--html", folder.resolve("report.html"));
        assertThat(plan.status()).as(plan.err()).isZero();
        assertThat(replay.status()).as(replay.err()).isZero();

        Set<String> today = new TreeSet<>(JsonPaths.of("plan --json", plan.json()));
        today.addAll(JsonPaths.of("replay --json", replay.json()));

        ReleasedList.named("json-output.txt").writeIfAsked(today).assertKeptBy(today);
    }

    /** An alias of a command counts as a command of its own. */
    private void addCommand(String name, CommandSpec command) {
        commands.put(name, command);
        command.subcommands().forEach((word, below) -> addCommand(name + " " + word, below.getCommandSpec()));
    }

    private static void addArguments(String name, CommandSpec command, Set<String> lines) {
        List<PositionalParamSpec> arguments = command.positionalParameters();
        int least = arguments.stream().mapToInt(it -> it.arity().min()).sum();
        int most = arguments.stream()
                .mapToInt(it -> it.isMultiValue() ? MANY_ARGUMENTS : it.arity().max())
                .sum();
        for (int count = least; count <= Math.min(most, MANY_ARGUMENTS); count++) {
            lines.add(name + " takes arguments: " + count + (count == MANY_ARGUMENTS ? " or more" : ""));
        }
    }

    private static void addOption(String command, OptionSpec option, Set<String> lines) {
        for (String name : option.names()) {
            String flag = command + " " + name;
            if (option.arity().min() == 0) {
                lines.add(flag + " takes no value");
            }
            if (option.arity().min() <= 1 && option.arity().max() >= 1) {
                lines.add(flag + " takes a value");
            }
            if (option.isMultiValue()) {
                lines.add(flag + " may be repeated");
            }
            if (!option.splitRegex().isEmpty()) {
                lines.add(flag + " splits its value at " + option.splitRegex());
            }
        }
    }

    private static Stream<String> requirementsOf(CommandSpec command) {
        return Stream.concat(
                command.options().stream()
                        .filter(option -> option.required() && option.group() == null)
                        .map(OptionSpec::longestName),
                command.argGroups().stream()
                        .filter(group -> group.multiplicity().min() > 0)
                        .map(group -> group.synopsis()));
    }

    private static List<String> choicesIn(Invocation refused) {
        assertThat(refused.err()).contains("; use one of ");
        return List.of(refused.err().strip().replaceFirst(".*; use one of ", "").split(", ", -1));
    }
}
