package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** One kind of problem that {@code solve} knows. */
interface ProblemKind {
    /** The names that {@code --algorithm} accepts; {@code default} is among them. */
    List<String> algorithms();

    /** Reads, solves and answers. A fault in the problem is an {@link io.roundcast.schedulers.InvalidProblemException}. */
    ObjectNode solve(JsonField problem, String algorithm, long seed);
}
