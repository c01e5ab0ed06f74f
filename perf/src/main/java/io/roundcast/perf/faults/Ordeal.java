package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Replicas;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import java.util.Locale;

/** The whole system at work on a rig, from the logs to the air, with everything that watches it. */
final class Ordeal {
    private final Rig rig;
    private final Site site;
    private final PlanLedger plans;
    private final Sender sender;
    private final Antenna antenna;
    private final Audit audit;
    private final Saboteur saboteur;

    /** Returns once plans are on air. */
    Ordeal(Rig rig, long seed, int instances) throws Exception {
        this.rig = rig;
        site = new Site(rig, seed);
        plans = new PlanLedger(rig.cluster());
        sender = rig.own(new Sender(rig, site));
        antenna = rig.own(new Antenna());
        audit = new Audit(rig, site, plans);
        for (int started = 0; started < instances; started++) {
            rig.addInstance();
        }
        rig.keep("check of the chunks", plans::joinChunks);
        rig.keep("check of the plans", plans::readPlans);
        rig.keep("check of the dead letters", sender::readDeadLetters);
        rig.keep("check of the air", antenna::listen);
        rig.await("no instance is ready", rig.instances().get(0)::isReady);
        saboteur = new Saboteur(rig, site, sender, audit, rig.start("follower", Site.logs(), "ship"), seed);
        rig.start(
                "transmitter",
                "",
                "transmit",
                "--root=" + rig.file("site"),
                "--state=" + rig.file("transmitter"),
                "--to=" + antenna.address());
        // Rotations from before a log is first followed are not read, so none may come sooner.
        audit.awaitExactCounts();
        rig.keep("site", site::serve);
        audit.awaitProgress();
        audit.awaitOnAir(1);
        new Replicas(rig).requireAll();
    }

    /** Brings a fault about, checks all that must hold after it, and returns the seconds that recovery took. */
    double undergo(Fault fault) throws Exception {
        long before = airedVersion();
        saboteur.inflict(fault);
        Stopwatch recovery = new Stopwatch();
        audit.awaitProgress();
        double seconds = recovery.seconds();
        site.hold();
        audit.awaitExactCounts();
        rig.await(sender::deadLettersOwed);
        site.release();
        saboteur.startBrokers();
        audit.awaitOnAir(before);
        return seconds;
    }

    /** Makes the checks that need everything at rest, and says what has been seen. */
    String conclude() throws Exception {
        rig.await(new Replicas(rig)::outOfStep);
        audit.awaitProgress();
        site.hold();
        audit.awaitExactCounts();
        audit.awaitExactViews();
        plans.readLate(rig);
        rig.await("the consumers hold different versions", plans::readersAgree);
        audit.awaitOnAir(airedVersion());
        audit.awaitExactCounts();
        Violation.unless(plans.chunkedPlans() > 0, "no plan was large enough to go in chunks");
        Violation.unless(antenna.datagrams() > 0, "nothing came on air");
        return String.format(
                Locale.ROOT,
                "No violation. %,d requests were each counted once, and %,d bad records each made one dead letter. %,d"
                        + " plans came whole and in order, %,d of them in several chunks. The longest gap between %,d"
                        + " datagrams was %.2f s, against a limit of %d s.",
                site.requests().values().stream().mapToLong(Long::longValue).sum(),
                sender.badRecords(),
                plans.plans(),
                plans.chunkedPlans(),
                antenna.datagrams(),
                antenna.longestGapSeconds(),
                Antenna.LONGEST_SILENCE.toSeconds());
    }

    private long airedVersion() {
        return plans.latestCycle(Site.AIRED).orElseThrow().getVersion();
    }
}
