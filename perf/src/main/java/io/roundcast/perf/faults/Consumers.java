package io.roundcast.perf.faults;

import io.roundcast.cli.service.Worker;
import io.roundcast.perf.cluster.Rig;
import java.util.List;

/** The threads that check plans and dead letters as they come. */
final class Consumers {
    private final Rig rig;
    private final PlanLedger plans;
    private final Sender sender;
    private List<Worker> running = List.of();

    Consumers(Rig rig, PlanLedger plans, Sender sender) {
        this.rig = rig;
        this.plans = plans;
        this.sender = sender;
    }

    void start() {
        running = List.of(
                rig.keep("check of the chunks", plans::joinChunks),
                rig.keep("check of the plans", plans::readPlans),
                rig.keep("check of the dead letters", sender::readDeadLetters));
    }

    void stop() {
        running.forEach(Worker::close);
    }

    /** Reads the topics from their beginning, since an offset from before a torn tail may now name another record. */
    void startAgain(boolean rolledBack) {
        plans.prepareToReread(rolledBack);
        start();
    }
}
