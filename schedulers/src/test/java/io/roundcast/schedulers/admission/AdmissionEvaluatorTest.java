package io.roundcast.schedulers.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdmissionEvaluatorTest {
    @Test
    void aLoadExactlyAtTheCapacityIsNoOverflow() {
        ResourceLoad load = loadOfAll(Problems.copies(4, new Bernoulli(0.1, 0.5), 0.3, 0.0625));

        assertThat(load.overflow()).isEqualTo(0.0625);
        assertThat(load.meanLoad()).isCloseTo(0.2, offset(1e-12));
        assertThat(load.headroom()).isBetween(0.0, 1e-12);
        assertThat(loadOfAll(Problems.copies(3, new Constant(0.1), 0.3, 0.01)).overflow())
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 3, 1.01", "10, 16, 1.01", "200, 235, 1.4", "1000, 1075, 2", "5000, 5170, 1.6"})
    void theTailOfExponentialTasksIsJustAboveTheGammaLaws(int tasks, double capacity, double looseness) {
        double truth = Gamma.regularizedGammaQ(tasks, capacity);

        ResourceLoad load = loadOfAll(Problems.copies(tasks, new Exponential(1), capacity, 0.01));

        assertThat(load.overflow()).isBetween(truth * (1 - 1e-9), truth * looseness);
        assertThat(Gamma.regularizedGammaQ(tasks, load.highLoad())).isLessThanOrEqualTo(0.01);
    }

    @ParameterizedTest
    @EnumSource
    void theFiguresErrOnlyUpwards(Problems.Family family) {
        for (int count : new int[] {6, 60, 900}) {
            AdmissionProblem problem = Problems.random(family, count, count, 1);
            List<String> admitted = ids(problem).subList(0, count * 11 / 20);
            ResourceLoad load =
                    AdmissionEvaluator.evaluate(problem, admitted).loads().get(0);

            assertThat(Simulation.leastChancePast(problem, admitted, load.resource(), load.capacity()))
                    .isLessThanOrEqualTo(load.overflow());
            assertThat(Simulation.leastChancePast(problem, admitted, load.resource(), load.highLoad()))
                    .isLessThanOrEqualTo(problem.overflow());
        }
    }

    @Test
    void aTaskLeftOutIsToldItsWorstResourceUnlessItWouldFit() {
        AdmissionProblem problem = new AdmissionProblem(
                0.1,
                List.of(new Resource("link", 10), new Resource("cpu", 10)),
                List.of(
                        new Task("in", 2, Map.of("link", new Constant(6), "cpu", new Constant(6))),
                        new Task("big", 1, Map.of("link", new Bernoulli(5, 0.25), "cpu", new Samples(1, 5))),
                        new Task("small", 1, Map.of("link", new Constant(4)))));

        Evaluation evaluation = AdmissionEvaluator.evaluate(problem, List.of("in"));

        assertThat(evaluation.value()).isEqualTo(2);
        assertThat(evaluation.obstacles()).isEqualTo(Map.of("big", new Obstacle("cpu", 0.5)));
        assertThat(evaluation.loads().get(0).headroom()).isEqualTo(4);
    }

    @Test
    void effectiveBandwidthScalesWithTheUnitAndNeverOverflows() {
        double beta = Math.log(0.75 + 0.25 * Math.pow(0.1, -2)) / Math.log(10);

        assertThat(new Bernoulli(2, 0.25).effectiveBandwidth(0.1, 10)).isCloseTo(beta, withinPercentage(1e-9));
        assertThat(new Samples(new double[] {0, 2e6}, new double[] {3, 1}).effectiveBandwidth(0.1, 1e7))
                .isCloseTo(beta * 1e6, withinPercentage(1e-9));
        assertThat(new Samples(1, 1e12).effectiveBandwidth(1e-9, 10)).isCloseTo(1e12, withinPercentage(1e-6));
        assertThat(new Exponential(0.44).effectiveBandwidth(0.1, 10)).isInfinite();
        assertThat(new Exponential(0.43).effectiveBandwidth(0.1, 10)).isFinite();
    }

    @Test
    void lawsRefuseWhatIsNoAmount() {
        assertThatThrownBy(() -> new Samples(1, Double.NaN)).hasMessageStartingWith("samples[1]: ");
        assertThatThrownBy(() -> new Samples(-1)).hasMessageStartingWith("samples[0]: ");
        assertThatThrownBy(() -> new Constant(Double.POSITIVE_INFINITY)).hasMessageStartingWith("constant: ");
    }

    private static List<String> ids(AdmissionProblem problem) {
        return problem.tasks().stream().map(Task::id).toList();
    }

    private static ResourceLoad loadOfAll(AdmissionProblem problem) {
        return AdmissionEvaluator.evaluate(problem, ids(problem)).loads().get(0);
    }
}
