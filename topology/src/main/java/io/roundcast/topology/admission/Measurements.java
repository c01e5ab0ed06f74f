package io.roundcast.topology.admission;

import io.roundcast.schedulers.admission.Law;
import io.roundcast.schemas.avro.TaskDecision;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an area's samples show of its resources. */
final class Measurements {
    private final Map<UsageBook.Series, Usage> book;
    private final AdmissionSettings settings;

    Measurements(Map<UsageBook.Series, Usage> book, AdmissionSettings settings) {
        this.book = book;
        this.settings = settings;
    }

    /** The area's event time: that of its newest sample. */
    Instant clock() {
        return Instant.ofEpochMilli(
                book.values().stream().mapToLong(Usage::newestMillis).max().orElse(0));
    }

    /** The load as it was: each task counts while it ran. */
    LoadHistory real(String resource, List<TaskDecision> decisions, Map<String, Applicant> applicants) {
        List<LoadHistory.Part> parts = new ArrayList<>();
        for (TaskDecision decision : decisions) {
            Instant from = decision.getRanFrom();
            Instant until = decision.getRanUntil();
            if (from != null) {
                parts.add(part(
                        decision.getTask(),
                        resource,
                        applicants.get(decision.getTask()),
                        from.toEpochMilli(),
                        until == null ? Long.MAX_VALUE : until.toEpochMilli()));
            }
        }
        return new LoadHistory(parts, settings.halfLife());
    }

    /** The load had these tasks run together for as long as their samples go back. */
    LoadHistory replayed(String resource, List<Applicant> tasks) {
        return new LoadHistory(
                tasks.stream()
                        .map(task -> part(task.id(), resource, task, Long.MIN_VALUE, Long.MAX_VALUE))
                        .toList(),
                settings.halfLife());
    }

    /** The sum of the tasks' newest samples; null with none. */
    @Nullable
    Double latest(String resource, List<Applicant> tasks) {
        List<Usage> sampled = tasks.stream()
                .map(task -> usageOf(task.id(), resource))
                .filter(usage -> usage.size() > 0)
                .toList();
        return sampled.isEmpty()
                ? null
                : sampled.stream()
                        .mapToDouble(usage -> usage.value(usage.size() - 1))
                        .sum();
    }

    private LoadHistory.Part part(
            String task, String resource, @Nullable Applicant applicant, long afterMillis, long untilMillis) {
        Usage usage = usageOf(task, resource);
        Law law = applicant == null ? null : applicant.task().demand().get(resource);
        return new LoadHistory.Part(
                usage, usage.size() > 0 || law == null ? usage.mean() : law.mean(), afterMillis, untilMillis);
    }

    private Usage usageOf(String task, String resource) {
        return book.getOrDefault(new UsageBook.Series(task, resource), Usage.NONE);
    }
}
