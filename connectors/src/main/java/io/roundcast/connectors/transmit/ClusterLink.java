package io.roundcast.connectors.transmit;

import io.roundcast.connectors.playout.Timetable;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Cluster;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.PlanHeader;
import io.roundcast.schemas.json.AvroJson;
import io.roundcast.schemas.plans.PlanChunks;
import io.roundcast.schemas.plans.PlanReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects a transmitter to Kafka: plans in, reports out. Neither holds up the sending. */
public final class ClusterLink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterLink.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int PATIENCE_MILLIS = 4_000;

    /** The service dates a plan a second ahead. More than this shows that its clock and ours disagree. */
    private static final Duration MAX_LEAD = Duration.ofSeconds(3);

    private final Cluster cluster;
    private final Occasional unsaved = new Occasional();
    private final Occasional skewed = new Occasional();
    private volatile @Nullable KafkaProducer<String, AiringReport> producer;

    /** Makes no call to Kafka. */
    public ClusterLink(Cluster cluster) {
        this.cluster = cluster;
    }

    /** The plan that an earlier run with these options followed last. */
    public static Optional<Timetable> savedPlan(TransmitOptions options) {
        try {
            return savedFile(options)
                    .filter(Files::exists)
                    .map(file ->
                            PlanFile.read(file, Optional.of(options.area())).plan());
        } catch (BadInputException damaged) {
            LOG.warn("The saved plan is damaged, and is passed over");
            return Optional.empty();
        }
    }

    /** Offers the transmitter each plan of its area, through any outage, for as long as that is wanted. */
    public void follow(Transmitter transmitter, BooleanSupplier wanted) {
        TransmitOptions options = transmitter.options();
        Topic<?> topic = options.periodic() ? Topic.PERIODIC_SCHEDULES : Topic.CYCLES;
        try (PlanReader<?> reader = new PlanReader<>(cluster, topic)) {
            while (wanted.getAsBoolean()) {
                for (SpecificRecord plan : reader.poll(POLL)) {
                    if (PlanChunks.headerOf(plan).getArea().equals(options.area())) {
                        offer(plan, transmitter);
                    }
                }
                transmitter.check();
            }
        }
    }

    private void offer(SpecificRecord plan, Transmitter transmitter) {
        allowForClocks(PlanChunks.headerOf(plan), transmitter.options().periodic());
        try {
            transmitter.offer(PlanFile.timetableOf(plan));
            Optional<Path> file = savedFile(transmitter.options());
            if (file.isPresent()) {
                StateFiles.replace(file.get(), AvroJson.toJson(plan) + "\n");
            }
        } catch (IllegalArgumentException malformed) {
            LOG.warn(
                    "Plan {} is passed over, since {}",
                    PlanChunks.headerOf(plan).getVersion(),
                    malformed.getMessage());
        } catch (IOException fault) {
            unsaved.warn("The plan cannot be saved for a restart; set transmit.state: {}", fault.toString());
        }
    }

    /** A periodic schedule keeps its time, since its receivers wake by it. */
    private void allowForClocks(PlanHeader header, boolean periodic) {
        Instant now = Instant.now();
        Duration lead = Duration.between(now, header.getEffectiveAt());
        if (lead.compareTo(MAX_LEAD) > 0) {
            skewed.warn(
                    "Plan {} is dated {} s ahead, and {}; set this machine's clock and the service's",
                    header.getVersion(),
                    lead.toSeconds(),
                    periodic ? "waits until then" : "airs at once");
            if (!periodic) {
                header.setEffectiveAt(now);
            }
        }
    }

    private static Optional<Path> savedFile(TransmitOptions options) {
        return Optional.ofNullable(options.state())
                .map(state -> state.resolve(options.area() + (options.periodic() ? ".periodic.json" : ".cycle.json")));
    }

    /** Publishes a report, or throws within seconds. One thread calls this. */
    public void report(AiringReport report) {
        try {
            connect()
                    .send(new ProducerRecord<>(cluster.nameOf(Topic.AIRINGS), report.getArea(), report))
                    .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException fault) {
            throw new IllegalStateException(cluster + " did not take it", fault);
        } catch (InterruptedException hurried) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("the transmitter is stopping", hurried);
        }
    }

    private KafkaProducer<String, AiringReport> connect() {
        KafkaProducer<String, AiringReport> connected = producer;
        if (connected == null) {
            connected = new KafkaProducer<>(
                    cluster.clientConfig(Map.of(), Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE_MILLIS)),
                    new StringSerializer(),
                    cluster.serdeOf(Topic.AIRINGS).serializer());
            producer = connected;
        }
        return connected;
    }

    @Override
    public void close() {
        KafkaProducer<String, AiringReport> connected = producer;
        if (connected != null) {
            connected.close(Duration.ZERO);
        }
    }
}
