package io.roundcast.topology.pipeline;

import io.micrometer.core.instrument.MeterRegistry;
import io.roundcast.schemas.Topic;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * What a pipeline is built from.
 *
 * @param partitions the number of partitions of every internal topic; the same number for all keeps an area's state
 *     from different pipelines in one partition
 * @param solvers where the solvers of each pipeline run
 */
public record Plumbing(
        StreamsBuilder builder, Wire wire, int partitions, Function<String, Executor> solvers, MeterRegistry meters) {
    /** How often processors look at the wall clock. */
    public static final Duration TICK = Duration.ofMillis(250);

    /** The usable events of a public topic, as {@code step} keys them. The others go to the dead-letter topic. */
    public <T extends SpecificRecord, R> KStream<String, R> intake(Topic<T> topic, Supplier<Intake.Step<T, R>> step) {
        return screen(topic, () -> new Intake<>(topic, wire, step.get()));
    }

    /** The same, through a processor of the pipeline's own. */
    public <R> KStream<String, R> screen(
            Topic<?> topic, ProcessorSupplier<byte[], byte[], String, Intake.Verdict<R>> intake) {
        KStream<String, Intake.Verdict<R>> verdicts = builder.stream(
                        wire.nameOf(topic),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(topic.name() + "-source"))
                .process(intake, Named.as(topic.name() + "-intake"));
        publish(verdicts.filter((key, verdict) -> verdict.deadLetter() != null)
                .mapValues(verdict -> Objects.requireNonNull(verdict.deadLetter())));
        return verdicts.filter((key, verdict) -> verdict.value() != null)
                .mapValues(verdict -> Objects.requireNonNull(verdict.value()));
    }

    /** A supplier of processors that declares their stores. */
    public static <K, V, R> ProcessorSupplier<K, V, String, R> withStores(
            Supplier<Processor<K, V, String, R>> processors, StoreBuilder<?>... stores) {
        return new ProcessorSupplier<>() {
            @Override
            public Processor<K, V, String, R> get() {
                return processors.get();
            }

            @Override
            public Set<StoreBuilder<?>> stores() {
                return Set.of(stores);
            }
        };
    }

    /** Whether an area is planned in this task. */
    public boolean holds(ProcessorContext<?, ?> task, String area) {
        return AreaPartitioner.partitionOf(area, partitions) == task.taskId().partition();
    }

    /** Moves each parcel of a {@link Dispatch} to its partition. */
    @SuppressWarnings("removal") // deprecated, yet the one method that the interface requires
    public KStream<String, byte[]> deliver(KStream<String, byte[]> parcels, String name) {
        return parcels.repartition(internalTopic(name, Serdes.ByteArray())
                .withStreamPartitioner((topic, key, parcel, count) -> Optional.of(Set.of(Integer.parseInt(key)))));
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
