package io.roundcast.topology.admission;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.schemas.avro.DemandLaw;
import io.roundcast.schemas.avro.TaskDeclaration;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.FactPipeline;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.Source;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Publishes admission decisions. It is on in every area, and silent until an event comes. */
public final class AdmissionPipeline implements FactPipeline {
    static final FactKind<TaskDeclaration> TASK = new FactKind<>("task", TaskDeclaration.class);

    @Override
    public String name() {
        return "admission";
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(new Source<>(Topic.DEMANDS, AdmissionPipeline::read));
    }

    @Override
    public Optional<Planning> open(Desk desk) {
        return Optional.of(new AdmissionPlanning(desk));
    }

    private static void read(DemandEvent event, Area area, Statements facts) throws Rejection {
        AdmissionSettings settings = AdmissionSettings.of(area);
        String task = Fields.id("task", event.getTask());
        TaskDeclaration declared = event.getDeclare();
        if (declared == null ? event.getUsage().isEmpty() && !event.getEnd() : event.getEnd()) {
            throw Fields.refusal("the event", "set declare, usage or end, and not both declare and end");
        }
        for (Map.Entry<String, Double> used : event.getUsage().entrySet()) {
            String field = fieldOf("usage", used.getKey(), settings);
            UsageBook.state(facts, task, used.getKey(), event.getTime(), Fields.amount(field, used.getValue()));
        }
        if (declared != null) {
            Fields.positive("declare.profit", declared.getProfit());
            for (Map.Entry<String, DemandLaw> law : declared.getDemand().entrySet()) {
                DeclaredLaws.check(fieldOf("declare.demand", law.getKey(), settings), law.getValue());
            }
            facts.state(TASK, task, declared);
        }
        if (event.getEnd()) {
            facts.withdraw(TASK, task);
        }
    }

    private static String fieldOf(String map, String resource, AdmissionSettings settings) throws Rejection {
        String field = map + "." + Fields.id(map, resource);
        if (!settings.resources().containsKey(resource)) {
            throw new Rejection(
                    "unknown-resource",
                    field + ": there is no such resource; use "
                            + String.join(" or ", settings.resources().keySet())
                            + ", or add it under 'admission.resources'");
        }
        return field;
    }
}
