package io.roundcast.perf.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.cli.solve.SolveCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;

/** {@code solve}, with a quick algorithm of the kind that the input's first byte picks. */
final class ProblemTarget implements Target {
    private record Kind(String name, String algorithm, String example) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("admission", "mean", "admission"),
            new Kind("broadcast", "flat", "broadcast"),
            new Kind("caching", "most-popular", "caching"),
            new Kind("coded", "most-popular", "coded"),
            new Kind("contacts", "two-phase", "contacts"),
            new Kind("gather-once", "straight-through", "gather-once"),
            new Kind("gather-periodic", "node-based", "gather-periodic"),
            new Kind("helpers", "uniform", "helpers"),
            new Kind("interests", "simple", "interests"),
            new Kind("replicas", "greedy-site", "replicas"),
            new Kind("replicas", "gro", "replicas-online"),
            new Kind("staging", "centralized", "staging"),
            new Kind("staging", "distributed", "staging-positions"));

    private final List<SolveCommand> commands =
            KINDS.stream().map(ProblemTarget::command).toList();

    @Override
    public void read(byte[] input) throws IOException {
        // A problem may name a contact plan, and a fuzzer is not to open files of its choosing.
        if (input.length > 0 && !new String(input, UTF_8).contains("contactPlan")) {
            SolveCommand command = commands.get(Math.floorMod(input[0], KINDS.size()));
            StandardInput.give(Arrays.copyOfRange(input, 1, input.length), file -> command.run());
        }
    }

    @Override
    public List<byte[]> seeds(Path examples) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (Kind kind : KINDS) {
            String problem = Files.readString(examples.resolve(kind.example + ".json"));
            seeds.add(((char) seeds.size() + problem.replaceAll("\\s", "")).getBytes(UTF_8));
        }
        return seeds;
    }

    private static SolveCommand command(Kind kind) {
        SolveCommand command = new SolveCommand();
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        new CommandLine(command)
                .setOut(nowhere)
                .setErr(nowhere)
                .parseArgs(kind.name, "-", "--algorithm", kind.algorithm);
        return command;
    }
}
