package io.roundcast.perf.faults;

import io.roundcast.perf.cluster.Child;
import io.roundcast.perf.cluster.Instance;
import io.roundcast.perf.cluster.Replicas;
import io.roundcast.perf.cluster.Rig;
import io.roundcast.perf.cluster.Stopwatch;
import io.roundcast.perf.cluster.Violation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Random;

/** Kills a broker, cuts the latest bytes from some of its partitions, and starts it again. */
final class TornTails {
    private static final String WARNING = "power cut";

    /** Only bytes that were written this long before the kill are cut. */
    private static final Duration MAX_TORN_AGE = Duration.ofSeconds(2);

    /** The embedded service may roll back further than was cut, but lose no event that is older than this. */
    private static final Duration MAX_LOST_AGE = Duration.ofSeconds(10);

    private final Rig rig;
    private final EventProducer producer;
    private final Consumers consumers;
    private final Audit audit;
    private final Random random;
    private final int firstTurn;
    private int tears;
    private int warnings;
    private int lostEvents;

    TornTails(Rig rig, EventProducer producer, Consumers consumers, Audit audit, int seed) {
        this.rig = rig;
        this.producer = producer;
        this.consumers = consumers;
        this.audit = audit;
        this.random = new Random(seed);
        // Short series under other seeds tear other kinds of partition, and seed 1 begins with a changelog's marker.
        this.firstTurn = Math.floorMod(5L * (seed - 1), 84);
    }

    /** Tears one of three copies. Returns once that broker leads its partitions again, so that its copy is read. */
    Stopwatch tearBroker() throws Exception {
        Replicas replicas = new Replicas(rig);
        rig.await(replicas::outOfStep);
        Child broker = rig.brokers().get(random.nextInt(rig.brokers().size()));
        killAndTear(broker, rig.logsOf(broker));
        broker.start();
        Stopwatch recovery = new Stopwatch();
        // Until its session ends, the cluster lists a dead broker as in step.
        rig.await(broker + " is not missed", () -> replicas.outOfStep().isPresent());
        rig.await(replicas::outOfStep);
        replicas.electPreferredLeaders();
        return recovery;
    }

    /** Tears the only copy. Whatever is lost must be recent and reported, and is then sent again. */
    Stopwatch tearService(Instance service) throws Exception {
        Instant killed = killAndTear(service.process(), service.data().resolve("kafka/logs"));
        consumers.stop();
        service.process().start();
        Stopwatch recovery = new Stopwatch();
        rig.await(service + " is not ready after a torn tail", service::isReady);
        long said = service.process()
                .output()
                .lines()
                .filter(line -> line.contains(WARNING))
                .count();
        Violation.unless(said <= 1, service + " warned of one power cut " + said + " times");
        boolean rolledBack = said == 1;
        if (rolledBack) {
            warnings++;
            audit.allowStepBack();
        }
        consumers.startAgain(rolledBack);
        for (EventProducer.Sent lost : producer.resendLost()) {
            String loss = "an event that went to " + lost.event().topic() + " at " + lost.time() + " was lost";
            Violation.unless(rolledBack, loss + " with no warning of a power cut");
            Violation.unless(lost.time().isAfter(killed.minus(MAX_LOST_AGE)), loss + " in a power cut at " + killed);
            lostEvents++;
        }
        return recovery;
    }

    /** A sentence on what was lost, or nothing if no tail was torn. */
    String findings() {
        return tears == 0
                ? ""
                : String.format(
                        Locale.ROOT,
                        " Of %d torn tails, %d were reported as a power cut, and these lost %d events that had been"
                                + " sent straight to topics.",
                        tears,
                        warnings,
                        lostEvents);
    }

    private Instant killAndTear(Child process, Path logs) throws IOException, InterruptedException {
        Segments segments = new Segments(logs);
        Thread.sleep(MAX_TORN_AGE.toMillis());
        Instant killed = Instant.now();
        process.kill();
        process.note("is torn: " + String.join(", ", segments.tear(firstTurn + tears++, random)));
        return killed;
    }
}
