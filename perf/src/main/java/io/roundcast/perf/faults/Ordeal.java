package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Child;
import io.roundcast.perf.cluster.Replicas;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import java.util.Locale;
import java.util.Optional;

/** The whole system at work on a rig, from the logs to the air, with everything that watches it. */
final class Ordeal {
    /** An archive of classes takes about as long to make as it saves in a few starts. */
    private static final int MIN_FAULTS_TO_ARCHIVE = 10;

    private final Rig rig;
    private final Site site;
    private final EventProducer producer;
    private final Facts facts;
    private final PlanLedger plans;
    private final Sender sender;
    private final Antenna antenna;
    private final Audit audit;
    private final TornTails tornTails;
    private final Saboteur saboteur;

    /** Returns once plans are on air. */
    Ordeal(Rig rig, SeriesSettings settings) throws Exception {
        this.rig = rig;
        site = new Site(rig, settings.seed(), settings.linesPerSecond());
        producer = rig.own(new EventProducer(rig.cluster()));
        facts = new Facts(producer, settings.seed());
        plans = new PlanLedger(rig.cluster());
        sender = new Sender(rig, site, producer);
        antenna = rig.own(new Antenna());
        audit = new Audit(rig, site, plans);
        for (int started = 0; started < settings.setup().instances(); started++) {
            rig.addInstance();
        }
        Consumers consumers = new Consumers(rig, plans, sender);
        consumers.start();
        tornTails = new TornTails(rig, producer, consumers, audit, settings.seed());
        rig.keep("check of the air", antenna::listen);
        rig.await("no instance is ready", rig.instances().get(0)::isReady);
        Optional<Child> follower =
                rig.isEmbedded() ? Optional.empty() : Optional.of(rig.start("follower", Site.logs(), "ship"));
        saboteur = new Saboteur(rig, site, facts, sender, audit, tornTails, follower, settings.seed());
        rig.start(
                "transmitter",
                "",
                "transmit",
                "--root=" + rig.file("site"),
                "--state=" + rig.file("transmitter"),
                "--to=" + antenna.address());
        facts.begin();
        // Rotations from before a log is first followed are not read, so none may come sooner.
        audit.awaitExactCounts();
        if (settings.faults() >= MIN_FAULTS_TO_ARCHIVE) {
            rig.instances().get(0).process().archiveClasses();
        }
        rig.keep("site", site::serve);
        rig.keep("facts", facts::keepChanging);
        audit.awaitProgress();
        audit.awaitOnAir(1);
        new Replicas(rig).requireAll();
    }

    /** Brings a fault about, checks all that must hold after it, and returns the seconds that recovery took. */
    double undergo(Fault fault) throws Exception {
        long before = airedVersion();
        Stopwatch recovery = saboteur.inflict(fault);
        rig.await(fault.maxRecovery(), audit.progress());
        double seconds = recovery.seconds();
        holdAndCheck();
        site.release();
        facts.release();
        saboteur.startStopped();
        audit.awaitOnAir(before);
        return seconds;
    }

    /** Makes the checks that need everything at rest, and says what has been seen. */
    String conclude() throws Exception {
        rig.await(new Replicas(rig)::outOfStep);
        audit.awaitProgress();
        holdAndCheck();
        plans.readLate(rig);
        rig.await("the consumers hold different versions", plans::readersAgree);
        audit.awaitOnAir(airedVersion());
        audit.awaitExactCounts();
        Violation.unless(plans.chunkedPlans() > 0, "no plan was large enough to go in chunks");
        Violation.unless(antenna.datagrams() > 0, "nothing came on air");
        return String.format(
                Locale.ROOT,
                "No violation. %s %,d requests were each counted once, the plans followed %,d events on facts, and %,d"
                        + " bad records each made one dead letter. %,d"
                        + " plans came whole and in order, %,d of them in several chunks. The longest gap between %,d"
                        + " datagrams was %.2f s, against a limit of %d s.%s",
                site.findings(),
                site.requests().values().stream().mapToLong(Long::longValue).sum(),
                facts.events(),
                sender.badRecords(),
                plans.plans(),
                plans.chunkedPlans(),
                antenna.datagrams(),
                antenna.longestGapSeconds(),
                Antenna.LONGEST_SILENCE.toSeconds(),
                tornTails.findings());
    }

    /** Stops the input, and requires exactly the results that it should have had. */
    private void holdAndCheck() throws Exception {
        site.hold();
        facts.hold();
        producer.flush();
        audit.awaitExactCounts();
        audit.awaitExactViews();
        audit.awaitExactFacts(facts.standing());
        rig.await(sender::deadLettersOwed);
    }

    private long airedVersion() {
        return plans.latestCycle(Site.AIRED).orElseThrow().getVersion();
    }
}
