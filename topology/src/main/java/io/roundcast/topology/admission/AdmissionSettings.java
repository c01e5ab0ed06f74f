package io.roundcast.topology.admission;

import io.roundcast.schedulers.admission.AdmissionAlgorithm;
import io.roundcast.topology.carousel.Area;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How an area's tasks are admitted.
 *
 * @param resources the amount of each; if empty there is one, {@code link}, at the area's bitrate
 * @param overflow the probability with which each resource may pass its capacity
 * @param halfLife the age at which a sample counts half, and in which a tightening halves
 * @param samples how many are remembered of each task and resource
 * @param newcomer the share of each resource assumed of a task with no law and no sample
 * @param evict whether running tasks may be stopped to get back under the limit
 * @param carousel the resource, in bits per second, whose leftover is the carousel's bitrate
 * @param carouselShare the share of that resource that tasks never get
 */
public record AdmissionSettings(
        Map<String, Double> resources,
        double overflow,
        AdmissionAlgorithm algorithm,
        Duration replan,
        Duration halfLife,
        int samples,
        double newcomer,
        boolean evict,
        Optional<String> carousel,
        double carouselShare) {
    public static final AdmissionSettings DEFAULTS = new AdmissionSettings(
            Map.of(),
            0.01,
            AdmissionAlgorithm.DEFAULT,
            Duration.ofSeconds(5),
            Duration.ofHours(24),
            1000,
            0.1,
            false,
            Optional.empty(),
            0.1);

    public AdmissionSettings {
        resources = Collections.unmodifiableMap(new TreeMap<>(resources));
    }

    /** The area's settings, with its resources filled in. */
    public static AdmissionSettings of(Area area) {
        AdmissionSettings it = area.sections().get(AdmissionSettings.class).orElse(DEFAULTS);
        return !it.resources.isEmpty()
                ? it
                : new AdmissionSettings(
                        Map.of("link", (double) area.carousel().bitsPerSecond()),
                        it.overflow,
                        it.algorithm,
                        it.replan,
                        it.halfLife,
                        it.samples,
                        it.newcomer,
                        it.evict,
                        it.carousel,
                        it.carouselShare);
    }

    /** What tasks may use of a resource. */
    public double capacityOf(String resource) {
        return amountOf(resource) * (carousel.equals(Optional.of(resource)) ? 1 - carouselShare : 1);
    }

    /** The carousel's bitrate when tasks leave it nothing more. */
    public long leastBitsPerSecond() {
        return Math.round(amountOf(carousel.orElseThrow()) * carouselShare);
    }

    /** The carousel's bitrate when no task runs. */
    long mostBitsPerSecond() {
        return Math.round(amountOf(carousel.orElseThrow()));
    }

    private double amountOf(String resource) {
        return resources.getOrDefault(resource, 0.0);
    }
}
