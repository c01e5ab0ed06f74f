package io.roundcast.cli.demo;

import io.roundcast.cli.report.Figures;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.schemas.avro.DemandLaw;
import io.roundcast.schemas.avro.OnOffDemand;
import io.roundcast.schemas.avro.ResourceLoad;
import io.roundcast.schemas.avro.TaskDecision;
import io.roundcast.schemas.avro.TaskDeclaration;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Generated bursty tasks on a link apart from the carousel's. Cameras declare their demand; backups are only sampled. */
final class SharedLink implements Scene<AdmissionDecisions> {
    private record Task(String name, boolean declaresLaw, OnOffDemand demand) {}

    private static final String LINK = "link";
    private static final int TASKS = 15;
    private static final int SAMPLES_TO_A_NEW_TASK = 32;
    private static final Duration SAMPLE_EVERY = Duration.ofMillis(250);

    /** Samples from before the start, so that the first backups are not treated as newcomers. */
    private static final int EARLIER_SAMPLES = 100;

    private final Random random = new Random(5);
    private final Deque<Task> tasks = new ArrayDeque<>();
    private final Set<String> told = new HashSet<>();
    private Set<String> admitted = Set.of();
    private @Nullable Instant nextSample;
    private int declared;
    private long samples;

    @Override
    public Topic<AdmissionDecisions> topic() {
        return Topic.ADMISSIONS;
    }

    @Override
    public String settings() {
        return "admission: {resources: {" + LINK
                + ": 100Mbps}, overflow: 0.05, replan: 2s, samples: 400, halfLife: 1m}";
    }

    @Override
    public void advance(Instant now, EventSender events) {
        Instant time = nextSample == null ? now.minus(SAMPLE_EVERY.multipliedBy(EARLIER_SAMPLES)) : nextSample;
        for (; !time.isAfter(now); time = time.plus(SAMPLE_EVERY)) {
            if (++samples > EARLIER_SAMPLES && samples % SAMPLES_TO_A_NEW_TASK == 0) {
                events.send(
                        Topic.DEMANDS,
                        about(tasks.removeFirst(), time).setEnd(true).build());
            }
            while (tasks.size() < TASKS) {
                events.send(Topic.DEMANDS, declare(time));
            }
            for (Task task : tasks) {
                if (!task.declaresLaw() || admitted.contains(task.name())) {
                    events.send(Topic.DEMANDS, sample(task, time));
                }
            }
        }
        nextSample = time;
    }

    private DemandEvent declare(Instant time) {
        boolean camera = ++declared % 3 != 0;
        Task task = new Task(
                (camera ? "camera-" : "backup-") + declared,
                camera,
                new OnOffDemand(1e6 * (12 + random.nextInt(12)), (20 + random.nextInt(20)) / 100.0));
        tasks.addLast(task);
        Map<String, DemandLaw> laws = camera
                ? Map.of(
                        LINK, DemandLaw.newBuilder().setBernoulli(task.demand()).build())
                : Map.of();
        return about(task, time)
                .setDeclare(new TaskDeclaration(1.0 + random.nextInt(9), laws))
                .build();
    }

    private DemandEvent sample(Task task, Instant time) {
        boolean on = random.nextDouble() < task.demand().getProbability();
        return about(task, time)
                .setUsage(Map.of(LINK, on ? task.demand().getSize() : 0))
                .build();
    }

    private static DemandEvent.Builder about(Task task, Instant time) {
        return DemandEvent.newBuilder().setTime(time).setTask(task.name());
    }

    @Override
    public List<String> see(AdmissionDecisions plan) {
        admitted = plan.getDecisions().stream()
                .filter(TaskDecision::getAdmitted)
                .map(TaskDecision::getTask)
                .collect(Collectors.toSet());
        List<String> remarks = new ArrayList<>();
        List<TaskDecision> refused = refused(plan);
        if (!refused.isEmpty() && told.add("first")) {
            remarks.add(summary(plan));
            remarks.add("Admission: " + refused.get(0).getTask() + " is refused. "
                    + refused.get(0).getDetail());
        }
        for (ResourceLoad load : plan.getResources()) {
            if (load.getNote() != null && told.add("note")) {
                remarks.add("Admission: " + load.getNote());
            }
        }
        return remarks;
    }

    @Override
    public String summary(AdmissionDecisions latest) {
        return String.format(
                "Admission: %s admitted, %s refused; overflow %s, limit %s",
                Figures.count(admitted.size(), "task"),
                Figures.count(refused(latest).size()),
                latest.getResources().stream().map(SharedLink::overflow).collect(Collectors.joining("; ")),
                Figures.percent(latest.getOverflowLimit()));
    }

    private static String overflow(ResourceLoad load) {
        Double measured = load.getMeasuredOverflow();
        return "predicted " + Figures.percent(load.getPredictedOverflow())
                + (measured == null ? "" : ", measured " + Figures.percent(measured));
    }

    private static List<TaskDecision> refused(AdmissionDecisions plan) {
        return plan.getDecisions().stream()
                .filter(decision ->
                        !decision.getAdmitted() && !decision.getReason().equals("ended"))
                .toList();
    }
}
