package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.connectors.heap.Heap;
import io.roundcast.connectors.text.InputFile;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schemas.BadInputException;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code roundcast solve KIND FILE}. */
@Command(name = "solve", description = "Solves one planning problem, given as JSON, and prints the answer as JSON.")
public final class SolveCommand implements Runnable {
    private static final Map<String, Supplier<ProblemKind>> KINDS = Map.ofEntries(
            Map.entry("admission", AdmissionKind::new),
            Map.entry("broadcast", BroadcastKind::new),
            Map.entry("caching", CachingKind::new),
            Map.entry("coded", CodedKind::new),
            Map.entry("contacts", ContactKind::new),
            Map.entry("gather-once", GatherOnceKind::new),
            Map.entry("gather-periodic", GatherPeriodicKind::new),
            Map.entry("helpers", HelperKind::new),
            Map.entry("interests", InterestKind::new),
            Map.entry("replicas", ReplicaKind::new),
            Map.entry("staging", StagingKind::new));

    @Spec
    private CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "KIND",
            completionCandidates = KindNames.class,
            description = "The kind of problem: ${COMPLETION-CANDIDATES}.")
    private String kindName = "";

    @Parameters(index = "1", paramLabel = "FILE", description = "The problem, or - for standard input.")
    private String fileName = "";

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description = "The algorithm; an unknown name lists those of the kind.")
    private String algorithm = "default";

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the algorithms that draw at random (default: 1).")
    private long seed = 1;

    @Override
    public void run() {
        ProblemKind kind = kind();
        InputFile file = new InputFile(fileName);
        try {
            ObjectNode answer =
                    kind.solve(new ProblemFile(file).read(spec.commandLine().getErr()::println), algorithm, seed);
            JsonTrees.print(answer, spec.commandLine().getOut());
        } catch (InvalidProblemException fault) {
            throw file.refuse(fault.field() + ": " + fault.reason());
        } catch (OutOfMemoryError full) {
            throw file.refuse("this problem " + Heap.shortage());
        }
    }

    private ProblemKind kind() {
        Supplier<ProblemKind> known = KINDS.get(kindName);
        if (known == null) {
            throw new BadInputException(
                    "unknown kind '" + kindName + "'; use one of " + String.join(", ", new KindNames()));
        }
        ProblemKind kind = known.get();
        if (!kind.algorithms().contains(algorithm)) {
            throw new BadInputException("unknown algorithm '" + algorithm + "' for " + kindName + "; use one of "
                    + String.join(", ", kind.algorithms()));
        }
        return kind;
    }

    static final class KindNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return new TreeSet<>(KINDS.keySet()).iterator();
        }
    }
}
