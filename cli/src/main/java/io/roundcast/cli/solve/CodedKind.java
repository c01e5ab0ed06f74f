package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.coded.CodedAlgorithm;
import io.roundcast.schedulers.coded.CodedProblem;
import java.util.List;

/** {@code solve coded}. */
final class CodedKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(CodedAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        CodedProblem problem = CodedJson.read(json);
        return CodedJson.answer(
                problem,
                Algorithm.named(CodedAlgorithm.class, name).orElseThrow().solve(problem, seed));
    }
}
