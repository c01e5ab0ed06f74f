package io.roundcast.topology.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.Topic;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * What a pipeline is built from.
 *
 * @param partitions the number of partitions of every internal topic; the same number for all keeps an area's state
 *     from different pipelines in one partition
 * @param solvers where the solvers of each pipeline run
 */
public record Plumbing(
        StreamsBuilder builder, Wire wire, int partitions, Function<String, Executor> solvers, MeterRegistry meters) {
    /** How often processors look at the wall clock, which also bounds how long counts wait to be combined. */
    public static final Duration TICK = Duration.ofMillis(250);

    /** The usable events of a public topic, as {@code step} keys them. The others go to the dead-letter topic. */
    public <T extends SpecificRecord, R> KStream<String, R> intake(Topic<T> topic, Supplier<Intake.Step<T, R>> step) {
        KStream<String, Intake.Verdict<R>> verdicts = builder.stream(
                        wire.nameOf(topic),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(topic.name() + "-source"))
                .process(() -> new Intake<>(topic, wire, step.get()), Named.as(topic.name() + "-intake"));
        publish(verdicts.filter((key, verdict) -> verdict.deadLetter() != null)
                .mapValues(verdict -> Objects.requireNonNull(verdict.deadLetter())));
        return verdicts.filter((key, verdict) -> verdict.value() != null)
                .mapValues(verdict -> Objects.requireNonNull(verdict.value()));
    }

    /** Whether an area is planned in this task. */
    public boolean holds(ProcessorContext<?, ?> task, String area) {
        return AreaPartitioner.partitionOf(area, partitions) == task.taskId().partition();
    }

    /** Moves each record to the partition of its key. */
    public <V> KStream<String, V> byKey(KStream<String, V> stream, String name, Serde<V> serde) {
        return stream.repartition(internalTopic(name, serde));
    }

    /** Moves each record to the partition of its area. */
    public <V> KStream<String, V> byArea(
            KStream<String, V> stream, String name, Serde<V> serde, UnaryOperator<String> areaOfKey) {
        return stream.repartition(internalTopic(name, serde)
                .withStreamPartitioner(new AreaPartitioner<>((key, value) -> areaOfKey.apply(key))));
    }

    /** Writes each record to the public topic that it names. */
    public void publish(KStream<String, Outgoing> stream) {
        Serde<Outgoing> encoded = Serdes.serdeFrom((topic, outgoing) -> outgoing.value(), (topic, bytes) -> {
            throw new UnsupportedOperationException("outgoing records are only written");
        });
        stream.to(
                (key, outgoing, context) -> outgoing.topic(),
                Produced.with(Serdes.String(), encoded, new AreaPartitioner<>((key, outgoing) -> outgoing.area())));
    }

    private <V> Repartitioned<String, V> internalTopic(String name, Serde<V> serde) {
        return Repartitioned.with(Serdes.String(), serde).withName(name).withNumberOfPartitions(partitions);
    }
}
