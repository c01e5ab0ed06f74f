package io.roundcast.topology.admission;

import io.roundcast.schedulers.admission.Constant;
import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Task;
import io.roundcast.schemas.avro.DemandLaw;
import io.roundcast.schemas.avro.TaskDeclaration;
import io.roundcast.topology.facts.Register;
import java.util.Map;
import java.util.TreeMap;

/**
 * A declared task, with the demand that is assumed of it.
 *
 * @param samples those of its least sampled resource
 */
record Applicant(Task task, Map<String, Double> effectiveBandwidth, int samples) {
    /** Fewer samples outrank a law only if it cannot have given them. */
    private static final int ENOUGH_SAMPLES = 30;

    /** Tasks are admitted up to the limit, so estimates that could only rise by chance would soon overbook a resource. */
    private static final double NOISE = 1.2;

    /**
     * A declared law is a promise: it counts until samples show a clearly larger effective bandwidth. With no law the samples
     * count, cautiously, and with neither the task is taken to need a newcomer's share of everything.
     */
    static Applicant of(
            Register.Entry<TaskDeclaration> stated, Map<UsageBook.Series, Usage> book, AdmissionSettings settings) {
        Map<String, Usage.Estimate> estimates = new TreeMap<>();
        int samples = Integer.MAX_VALUE;
        for (String resource : settings.resources().keySet()) {
            DemandLaw declared = stated.value().getDemand().get(resource);
            Usage usage = book.getOrDefault(new UsageBook.Series(stated.id(), resource), Usage.NONE);
            if (declared != null || usage.size() > 0) {
                estimates.put(
                        resource,
                        declared == null
                                ? usage.cautious(resource, settings)
                                : largerOf(DeclaredLaws.read(declared), usage, resource, settings));
                samples = Math.min(samples, usage.size());
            }
        }
        if (estimates.isEmpty()) {
            samples = 0;
            for (String resource : settings.resources().keySet()) {
                estimates.put(
                        resource,
                        Usage.Estimate.of(
                                new Constant(settings.newcomer() * settings.capacityOf(resource)), resource, settings));
            }
        }
        Map<String, Law> laws = new TreeMap<>();
        Map<String, Double> bandwidths = new TreeMap<>();
        estimates.forEach((resource, estimate) -> {
            laws.put(resource, estimate.law());
            bandwidths.put(resource, estimate.effectiveBandwidth());
        });
        return new Applicant(new Task(stated.id(), stated.value().getProfit(), laws), bandwidths, samples);
    }

    String id() {
        return task.id();
    }

    private static Usage.Estimate largerOf(Law declared, Usage usage, String resource, AdmissionSettings settings) {
        Usage.Estimate promised = Usage.Estimate.of(declared, resource, settings);
        if (usage.size() == 0) {
            return promised;
        }
        Usage.Estimate seen = Usage.Estimate.of(usage.observed(settings.halfLife()), resource, settings);
        boolean broken = seen.law().peak() > declared.peak() || usage.size() >= ENOUGH_SAMPLES;
        return broken && seen.effectiveBandwidth() > NOISE * promised.effectiveBandwidth() ? seen : promised;
    }
}
