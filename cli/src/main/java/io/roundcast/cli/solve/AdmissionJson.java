package io.roundcast.cli.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.schedulers.admission.AdmissionEvaluator;
import io.roundcast.schedulers.admission.AdmissionPlan;
import io.roundcast.schedulers.admission.AdmissionProblem;
import io.roundcast.schedulers.admission.Bernoulli;
import io.roundcast.schedulers.admission.Constant;
import io.roundcast.schedulers.admission.Evaluation;
import io.roundcast.schedulers.admission.Exponential;
import io.roundcast.schedulers.admission.Law;
import io.roundcast.schedulers.admission.Poisson;
import io.roundcast.schedulers.admission.Resource;
import io.roundcast.schedulers.admission.ResourceLoad;
import io.roundcast.schedulers.admission.Samples;
import io.roundcast.schedulers.admission.Task;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The JSON forms of an admission problem and its answer, as docs/admission-algorithms.md describes them. */
public final class AdmissionJson {
    private static final List<String> LAWS = List.of("constant", "poisson", "exponential", "bernoulli", "samples");

    private AdmissionJson() {}

    static AdmissionProblem read(JsonField json) {
        json.object("overflow", "resources", "tasks", "running");
        return new AdmissionProblem(
                json.field("overflow").number(),
                json.field("resources").list(AdmissionJson::resource),
                json.field("tasks").list(AdmissionJson::task),
                new LinkedHashSet<>(json.optional("running")
                        .map(ids -> ids.list(JsonField::text))
                        .orElse(List.of())));
    }

    private static Resource resource(JsonField json) {
        json.object("id", "capacity");
        String id = json.field("id").text();
        double capacity = json.field("capacity").nonNegativeNumber();
        return json.build(() -> new Resource(id, capacity));
    }

    private static Task task(JsonField json) {
        json.object("id", "profit", "demand");
        String id = json.field("id").text();
        double profit = json.field("profit").nonNegativeNumber();
        Map<String, Law> demand = json.field("demand").map(AdmissionJson::law);
        return json.build(() -> new Task(id, profit, demand));
    }

    private static Law law(JsonField json) {
        json.object("constant", "poisson", "exponential", "bernoulli", "samples", "weights");
        List<String> given =
                LAWS.stream().filter(name -> json.optional(name).isPresent()).toList();
        if (given.size() != 1) {
            throw json.refusal("has " + (given.isEmpty() ? "no law" : String.join(" and ", given))
                    + "; give exactly one of " + String.join(", ", LAWS));
        }
        String name = given.get(0);
        if (!name.equals("samples") && json.optional("weights").isPresent()) {
            throw json.field("weights").refusal("belongs only with samples; remove it");
        }
        return switch (name) {
            case "constant" -> new Constant(json.field(name).nonNegativeNumber());
            case "exponential" -> new Exponential(json.field(name).nonNegativeNumber());
            case "poisson" -> poisson(json);
            case "bernoulli" -> bernoulli(json);
            default -> samples(json);
        };
    }

    private static Law poisson(JsonField law) {
        JsonField json = law.field("poisson");
        if (!json.isObject()) {
            return new Poisson(json.nonNegativeNumber());
        }
        json.object("mean", "unit");
        double mean = json.field("mean").nonNegativeNumber();
        double unit = json.optional("unit").map(JsonField::number).orElse(1.0);
        return law.build(() -> new Poisson(mean, unit));
    }

    private static Law bernoulli(JsonField law) {
        JsonField json = law.field("bernoulli").object("size", "probability");
        double size = json.field("size").nonNegativeNumber();
        double probability = json.field("probability").number();
        return law.build(() -> new Bernoulli(size, probability));
    }

    private static Law samples(JsonField law) {
        double[] values = amounts(law.field("samples"));
        Optional<double[]> weights = law.optional("weights").map(AdmissionJson::amounts);
        return law.build(() -> weights.isPresent() ? new Samples(values, weights.get()) : new Samples(values));
    }

    private static double[] amounts(JsonField json) {
        return json.list(JsonField::nonNegativeNumber).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The plan as {@code solve admission} prints it. */
    public static ObjectNode answer(AdmissionProblem problem, AdmissionPlan plan) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("algorithm", plan.algorithm())
                .put("value", plan.value());
        plan.bound().ifPresent(bound -> json.put("bound", bound));
        plan.sampleAverageBound().ifPresent(bound -> json.put("sampleAverageBound", bound));
        json.put("safe", plan.safe()).put("optimal", plan.optimal());
        plan.admitted().forEach(json.putArray("admitted")::add);
        Evaluation evaluation = AdmissionEvaluator.evaluate(problem, plan.admitted());
        ArrayNode resources = json.putArray("resources");
        for (ResourceLoad load : evaluation.loads()) {
            resources
                    .addObject()
                    .put("id", load.resource())
                    .put("capacity", load.capacity())
                    .put("meanLoad", load.meanLoad())
                    .put("highLoad", load.highLoad())
                    .put("headroom", load.headroom())
                    .put("overflow", load.overflow());
        }
        ArrayNode obstacles = json.putArray("obstacles");
        evaluation
                .obstacles()
                .forEach((task, obstacle) -> obstacles
                        .addObject()
                        .put("task", task)
                        .put("resource", obstacle.resource())
                        .put("overflow", obstacle.overflow()));
        return json;
    }
}
