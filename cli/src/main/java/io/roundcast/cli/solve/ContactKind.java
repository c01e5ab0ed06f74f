package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.Algorithm;
import io.roundcast.schedulers.InvalidProblemException;
import io.roundcast.schedulers.contacts.ContactAlgorithm;
import io.roundcast.schedulers.contacts.ContactPlan;
import io.roundcast.schedulers.contacts.ContactProblem;
import io.roundcast.schedulers.contacts.TimeIndexedLp;
import io.roundcast.schedulers.contacts.VaryingBandwidth;
import java.util.List;
import java.util.Optional;

/** {@code solve contacts}. */
final class ContactKind implements ProblemKind {
    @Override
    public List<String> algorithms() {
        return Algorithm.labels(ContactAlgorithm.class);
    }

    @Override
    public ObjectNode solve(JsonField json, String name, long seed) {
        ContactAlgorithm algorithm =
                Algorithm.named(ContactAlgorithm.class, name).orElseThrow();
        ContactProblem problem = ContactJson.read(json);
        Optional<VaryingBandwidth> bandwidth = json.optional("bandwidth").map(ContactJson::bandwidth);
        boolean bySimplex = json.optional("bound").map(ContactKind::asksForLp).orElse(false);
        if (bandwidth.isPresent()) {
            return ContactJson.answer(name, bandwidth.get().play(problem, algorithm, seed));
        }
        ContactPlan plan = algorithm.solve(problem, seed);
        double bound = bySimplex ? TimeIndexedLp.bound(problem).orElse(plan.bound()) : plan.bound();
        return ContactJson.answer(new ContactPlan(name, plan.transfers(), plan.value(), Math.max(plan.value(), bound)));
    }

    private static boolean asksForLp(JsonField method) {
        if (!List.of("dual", "lp").contains(method.text())) {
            throw new InvalidProblemException("bound", "unknown method; use dual or lp");
        }
        return method.text().equals("lp");
    }
}
