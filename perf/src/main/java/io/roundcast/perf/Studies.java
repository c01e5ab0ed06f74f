package io.roundcast.perf;

import io.roundcast.perf.admission.PaperStudy;
import io.roundcast.perf.admission.SpeedStudy;
import io.roundcast.perf.broadcast.BroadcastSpeed;
import io.roundcast.perf.caching.CachingPaper;
import io.roundcast.perf.caching.CachingSpeed;
import io.roundcast.perf.cluster.ClusterStudy;
import io.roundcast.perf.coded.CodedPaper;
import io.roundcast.perf.coded.CodedSpeed;
import io.roundcast.perf.contacts.ContactsPaper;
import io.roundcast.perf.contacts.ContactsSpeed;
import io.roundcast.perf.faults.FaultSeries;
import io.roundcast.perf.gather.GatherPaper;
import io.roundcast.perf.gather.GatherSpeed;
import io.roundcast.perf.helpers.HelpersPaper;
import io.roundcast.perf.helpers.HelpersSpeed;
import io.roundcast.perf.interests.InterestsPaper;
import io.roundcast.perf.interests.InterestsSpeed;
import io.roundcast.perf.micro.Micro;
import io.roundcast.perf.raptorq.RaptorqSpeed;
import io.roundcast.perf.replicas.ReplicasPaper;
import io.roundcast.perf.replicas.ReplicasQuality;
import io.roundcast.perf.replicas.ReplicasSpeed;
import io.roundcast.perf.service.Flood;
import io.roundcast.perf.service.LinkSpeed;
import io.roundcast.perf.service.PipelineSpeed;
import io.roundcast.perf.service.PlanSpeed;
import io.roundcast.perf.service.Surges;
import io.roundcast.perf.staging.StagingPaper;
import io.roundcast.perf.staging.StagingSpeed;
import io.roundcast.perf.staging.StagingTight;
import io.roundcast.schemas.BadInputException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** {@code perf/run [--quick] NAME...}. */
public final class Studies {
    private static final Map<String, Supplier<Study>> STUDIES = new TreeMap<>();

    static {
        // the service
        STUDIES.put("plan-speed", PlanSpeed::new);
        STUDIES.put("pipeline-speed", PipelineSpeed::new);
        STUDIES.put("surges", Surges::new);
        STUDIES.put("flood", Flood::new);
        // broadcast
        STUDIES.put("broadcast-speed", BroadcastSpeed::new);

        STUDIES.put("link-speed", LinkSpeed::new);
        // hot paths
        STUDIES.put("micro", Micro::new);
        STUDIES.put("raptorq", RaptorqSpeed::new);

        // contacts
        STUDIES.put("contacts-paper", ContactsPaper::new);
        STUDIES.put("contacts-speed", ContactsSpeed::new);

        // caching
        STUDIES.put("caching-paper", CachingPaper::new);
        STUDIES.put("caching-speed", CachingSpeed::new);

        // coded
        STUDIES.put("coded-paper", CodedPaper::new);
        STUDIES.put("coded-speed", CodedSpeed::new);

        // staging
        STUDIES.put("staging-paper", StagingPaper::new);
        STUDIES.put("staging-tight", StagingTight::new);
        STUDIES.put("staging-speed", StagingSpeed::new);

        // replicas
        STUDIES.put("replicas-paper", ReplicasPaper::new);
        STUDIES.put("replicas-quality", ReplicasQuality::new);
        STUDIES.put("replicas-speed", ReplicasSpeed::new);

        // interests
        STUDIES.put("interests-paper", InterestsPaper::new);
        STUDIES.put("interests-speed", InterestsSpeed::new);

        // helpers
        STUDIES.put("helpers-paper", HelpersPaper::new);
        STUDIES.put("helpers-speed", HelpersSpeed::new);

        // gather
        STUDIES.put("gather-paper", GatherPaper::new);
        STUDIES.put("gather-speed", GatherSpeed::new);

        // admission
        STUDIES.put("admission-paper", PaperStudy::new);
        STUDIES.put("admission-speed", SpeedStudy::new);
        // separate processes
        STUDIES.put("cluster", ClusterStudy::new);
        STUDIES.put("faults", FaultSeries::new);
    }

    private Studies() {}

    public static void main(String[] args) throws Exception {
        List<String> names = new ArrayList<>(List.of(args));
        boolean quick = names.remove("--quick");
        if (names.remove("all")) {
            names.addAll(STUDIES.keySet());
        }
        if (names.isEmpty() || !STUDIES.keySet().containsAll(names)) {
            System.err.println(
                    "usage: perf/run [--quick] NAME...\nThe names are all, " + String.join(", ", STUDIES.keySet()));
            System.exit(2);
        }
        // Kafka's clients would bury the tables.
        Logger.getLogger("").setLevel(Level.SEVERE);
        PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
        for (String name : names) {
            out.println("## " + name + "\n");
            try {
                Objects.requireNonNull(STUDIES.get(name)).get().run(out, quick);
            } catch (BadInputException bad) {
                System.err.println("perf: " + bad.getMessage());
                System.exit(2);
            }
        }
    }
}
