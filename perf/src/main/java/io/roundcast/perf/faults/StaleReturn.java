package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Instance;
import io.roundcast.perf.cluster.Rig;
import java.util.List;

/**
 * An instance stops cleanly, and returns with its stores once the changelogs no longer say what was deleted meanwhile.
 * The others are stopped as it returns, since it might otherwise not be given the tasks whose stores it has.
 */
final class StaleReturn {
    private final Audit audit;
    private final Changelogs changelogs;
    private final List<Instance> others;

    /** Returns once the instance, which must hold the steady area, has been started again. */
    StaleReturn(Rig rig, Instance instance, Facts facts, Audit audit) throws Exception {
        this.audit = audit;
        instance.process().stop();
        others = rig.instances();
        changelogs = rig.own(new Changelogs(rig));
        audit.awaitProgress();
        facts.displaceWithdrawals();
        changelogs.awaitTombstonesRemoved();
        for (Instance other : others) {
            other.process().stop();
        }
        instance.process().start();
    }

    /** Their stores are by now older than the short retention too, so it stays in force until they have started. */
    void startOthers() throws Exception {
        for (Instance other : others) {
            other.process().start();
        }
        audit.awaitProgress();
        changelogs.restoreRetention();
        changelogs.close();
    }
}
