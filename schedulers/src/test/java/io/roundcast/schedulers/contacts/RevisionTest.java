package io.roundcast.schedulers.contacts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class RevisionTest {
    private static final Job OLD = Problems.job("old", 10, 0, 30, 10);
    private static final Transfer STANDING = new Transfer("old", "a", 0, 12, 22, 0, 10);

    private static Revision revise(double minGain, List<Transfer> standing, Job... jobs) {
        return Revision.revise(ContactProblem.of(List.of(jobs)), standing, ContactAlgorithm.DEFAULT, minGain, 1);
    }

    @Test
    void aReservationStaysWhileNewJobsFitAroundIt() {
        Revision revision = revise(0, List.of(STANDING), OLD, Problems.job("new", 1, 10, 40, 5));

        assertThat(revision.plan().transfers()).containsExactly(STANDING, new Transfer("new", "a", 0, 22, 27, 0, 1));
        assertThat(revision.gain()).isZero();
    }

    @Test
    void aReservationMovesOnlyForTheStatedGainAndBystandersStay() {
        Job bystander = Problems.job("bystander", 10, 30, 90, 5);
        Transfer late = new Transfer("bystander", "a", 0, 70, 75, 0, 10);
        Job rival = Problems.job("new", 2, 12, 22, 10);

        assertThat(revise(0.11, List.of(STANDING, late), OLD, bystander, rival)
                        .plan()
                        .transfers())
                .containsExactly(STANDING, late);
        Revision revision = revise(0.09, List.of(STANDING, late), OLD, bystander, rival);
        assertThat(revision).isEqualTo(new Revision(revision.plan(), 1, 0, 0, 2));
        assertThat(revision.plan().transfers()).contains(late);
    }

    @Test
    void aReservationIsDroppedForAHeavierJob() {
        Revision revision = revise(0.1, List.of(STANDING), OLD, Problems.job("new", 50, 0, 30, 30));

        assertThat(revision).isEqualTo(new Revision(revision.plan(), 0, 1, 0, 40));
    }

    @Test
    void reservationsThatAreNoLongerFeasibleLapse() {
        List<Transfer> standing = List.of(
                STANDING,
                new Transfer("gone", "a", 0, 0, 5, 0, 1),
                new Transfer("slower", "a", 0, 40, 45, 0, 1),
                new Transfer("slower", "a", 1, 40, 46, 0, 1),
                new Transfer("clashing", "a", 0, 20, 25, 0, 1));

        Revision revision =
                revise(0, standing, OLD, Problems.job("slower", 1, 35, 50, 6), Problems.job("clashing", 1, 20, 30, 5));

        assertThat(revision.lapsed()).isEqualTo(4);
        assertThat(revision.plan().transfers()).extracting(Transfer::start).containsExactly(12L, 22L, 35L);
    }

    @Test
    void revisionsAreFeasiblePayForTheirMovesAndComeToRestAtOnce() {
        int disturbed = 0;
        for (int seed = 0; seed < 36; seed++) {
            ContactAlgorithm algorithm = List.of(ContactAlgorithm.values()).get(seed % 6);
            double minGain = 0.02 * (seed / 6 % 3);
            ContactProblem problem = Problems.crowded(seed, 40, 8, seed >= 18);
            ContactProblem before = new ContactProblem(problem.jobs().subList(0, 28), problem.stations(), List.of());
            List<Transfer> standing = Revision.revise(before, List.of(), algorithm, minGain, 1)
                    .plan()
                    .transfers();

            Revision revision = Revision.revise(problem, standing, algorithm, minGain, 1);

            double value = Verifier.check(problem, revision.plan());
            if (revision.moved() + revision.dropped() > 0) {
                disturbed++;
                assertThat(revision.gain()).isPositive().isGreaterThan(minGain * (value - revision.gain()) - 1e-6);
            }
            assertThat(standing.stream()
                            .filter(revision.plan().transfers()::contains)
                            .count())
                    .isGreaterThanOrEqualTo(
                            standing.size() - revision.lapsed() - revision.moved() - revision.dropped());
            assertThat(Revision.revise(problem, revision.plan().transfers(), algorithm, minGain, 1))
                    .isEqualTo(new Revision(revision.plan(), 0, 0, 0, 0));
        }
        assertThat(disturbed).isPositive();
    }
}
