package io.roundcast.perf.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import io.roundcast.perf.traffic.Traffic;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Requires every instance's routes to give the same answers, once the areas are at rest. */
final class SameAnswers {
    private static final int SAMPLE = 12;

    private final Rig rig;
    private int routes;

    SameAnswers(Rig rig) {
        this.rig = rig;
    }

    /** Asks for each area's status, and for the plans of some. Returns how many routes were compared. */
    int require(Map<String, Long> sent) throws Exception {
        List<String> areas = sent.keySet().stream().sorted().toList();
        for (String area : areas) {
            JsonNode status = agreed("/api/areas/" + area).json();
            Violation.unless(
                    status.path("requests").asLong() == sent.getOrDefault(area, 0L)
                            && status.path("planVersion").asLong() > 0,
                    area + " was sent " + sent.get(area) + " requests, and its status is " + status);
        }
        for (int index = 1; index <= SAMPLE; index++) {
            String area = "/api/areas/" + areas.get(index * (areas.size() - 1) / SAMPLE);
            agreed(area + "/cycle");
            agreed(area + "/periodic-schedule");
            agreed(area + "/why?name=" + Traffic.page(0));
            // Only the planner's own state tells a page that was never asked for from one that is off air.
            agreed(area + "/why?name=/never-asked-for.html");
        }
        return routes;
    }

    /** An instance may read the topics a moment later than another, so a difference has to last. */
    private Http.Answer agreed(String path) throws Exception {
        Set<Http.Answer> answers = new HashSet<>();
        rig.await("the instances do not all give one answer to " + path, () -> {
            answers.clear();
            for (Instance instance : rig.instances()) {
                answers.add(instance.routes().get(path));
            }
            return answers.size() == 1 && answers.iterator().next().isOk();
        });
        routes++;
        return answers.iterator().next();
    }
}
