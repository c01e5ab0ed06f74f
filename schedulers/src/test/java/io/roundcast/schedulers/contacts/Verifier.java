package io.roundcast.schedulers.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;

/** Checks a plan against the problem's own words, sharing no code with the algorithms. */
final class Verifier {
    private Verifier() {}

    /** The plan's value, once it is found feasible and truthful. */
    static double check(ContactProblem problem, ContactPlan plan) {
        assertThat(plan.transfers()).extracting(Transfer::job).doesNotHaveDuplicates();
        List<BusySpan> taken = new ArrayList<>(problem.busy());
        double value = 0;
        for (Transfer transfer : plan.transfers()) {
            Job job = problem.jobs().stream()
                    .filter(any -> any.id().equals(transfer.job()))
                    .findAny()
                    .orElseThrow();
            Window window = job.windows().stream()
                    .filter(any -> any.station().equals(transfer.station()))
                    .filter(any -> any.from() <= transfer.start() && transfer.start() + any.slots() <= any.to())
                    .findFirst()
                    .orElseThrow();
            assertThat(transfer.window()).isEqualTo(job.windows().indexOf(window));
            assertThat(transfer.end()).isEqualTo(transfer.start() + window.slots());
            assertThat(transfer.weight())
                    .isEqualTo(window.weight().orElse(job.weight() * job.curve().shareAt(window.from())));
            assertThat(problem.stations())
                    .anyMatch(station -> station.id().equals(transfer.station())
                            && transfer.channel() >= 0
                            && transfer.channel() < station.channels());
            assertThat(taken)
                    .noneMatch(span -> span.station().equals(transfer.station())
                            && span.channel() == transfer.channel()
                            && Math.max(span.from(), transfer.start()) < Math.min(span.to(), transfer.end()));
            taken.add(new BusySpan(transfer.station(), transfer.channel(), transfer.start(), transfer.end()));
            value += transfer.weight();
        }
        assertThat(plan.value()).isCloseTo(value, within(1e-9 * value));
        assertThat(plan.bound()).isGreaterThanOrEqualTo(plan.value());
        return value;
    }

    static double solve(ContactAlgorithm algorithm, ContactProblem problem) {
        return check(problem, algorithm.solve(problem, 1));
    }
}
