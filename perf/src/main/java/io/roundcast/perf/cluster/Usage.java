package io.roundcast.perf.cluster;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a rig's processes have done, up to a moment or between two.
 *
 * @param figures by process and measure
 * @param bytesIn what producers have sent, by topic, as compressed and before replication
 */
record Usage(Map<Usage.Figure, Double> figures, Map<String, Double> bytesIn) {
    enum Measure {
        INTAKE_REQUESTS,
        PAGE_VIEW_REQUESTS,
        REVIEWS,
        CPU_SECONDS,
        STREAM_CPU_SECONDS,
        SOLVER_CPU_SECONDS
    }

    record Figure(Child process, Measure measure) {}

    /** Reading a thousand areas' metrics takes CPU, so it is kept outside the time between this and {@link #since}. */
    static Usage now(Rig rig) throws IOException, InterruptedException {
        Usage usage = new Usage(new HashMap<>(), new HashMap<>());
        usage.readCounts(rig);
        usage.readCpu(rig);
        return usage;
    }

    /** What has been done since this moment. */
    Usage since(Rig rig) throws IOException, InterruptedException {
        Usage later = new Usage(new HashMap<>(), new HashMap<>());
        later.readCpu(rig);
        later.readCounts(rig);
        figures.forEach((figure, before) -> later.figures.merge(figure, -before, Double::sum));
        bytesIn.forEach((topic, before) -> later.bytesIn.merge(topic, -before, Double::sum));
        return later;
    }

    double of(Measure measure, List<Child> processes) {
        return processes.stream()
                .mapToDouble(process -> figures.getOrDefault(new Figure(process, measure), 0.0))
                .sum();
    }

    double bytesInto(Predicate<String> topics) {
        return bytesIn.entrySet().stream()
                .filter(topic -> topics.test(topic.getKey()))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    private void readCounts(Rig rig) throws IOException, InterruptedException {
        for (Instance instance : rig.instances()) {
            Child process = instance.process();
            Metrics metrics = instance.metrics();
            put(process, Measure.INTAKE_REQUESTS, metrics.of("stage_requests_total", "stage", "intake"));
            put(process, Measure.PAGE_VIEW_REQUESTS, metrics.of("stage_requests_total", "stage", "page-views"));
            put(process, Measure.REVIEWS, metrics.of("solve_seconds_count", "pipeline", "carousel"));
            Map<String, Long> nanos = process.ask(Tether.Question.THREADS);
            put(process, Measure.STREAM_CPU_SECONDS, nanos.getOrDefault("stream", 0L) / 1e9);
            put(process, Measure.SOLVER_CPU_SECONDS, nanos.getOrDefault("solver", 0L) / 1e9);
        }
        for (Child broker : rig.brokers()) {
            broker.ask(Tether.Question.BYTES_IN)
                    .forEach((topic, bytes) -> bytesIn.merge(topic, (double) bytes, Double::sum));
        }
    }

    private void readCpu(Rig rig) {
        Stream.concat(rig.instances().stream().map(Instance::process), rig.brokers().stream())
                .forEach(process -> put(process, Measure.CPU_SECONDS, process.cpuSeconds()));
    }

    private void put(Child process, Measure measure, double value) {
        figures.put(new Figure(process, measure), value);
    }
}
