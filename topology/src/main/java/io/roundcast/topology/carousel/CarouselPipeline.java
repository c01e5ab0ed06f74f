package io.roundcast.topology.carousel;

import io.roundcast.schemas.Topic;
import io.roundcast.topology.demand.DemandPipeline;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** From requests and transmitters' reports to published plans. */
public final class CarouselPipeline {
    private CarouselPipeline() {}

    public static void build(Plumbing plumbing, List<Area> areas, List<Steering> steerings) {
        Map<String, Area> byName = areas.stream().collect(Collectors.toMap(Area::name, area -> area));
        KStream<String, AreaNews> tallies = DemandPipeline.postings(
                        plumbing, areas.stream().collect(Collectors.toMap(Area::name, Area::demand)))
                .mapValues(AreaNews.Counted::new);
        KStream<String, AreaNews> findings = findings(plumbing, byName).mapValues(AreaNews.Found::new);
        plumbing.publish(tallies.merge(findings)
                .process(
                        CarouselProcessor.supplier(plumbing, byName, steerings), Named.as(CarouselProcessor.PIPELINE)));
    }

    private static KStream<String, Finding> findings(Plumbing plumbing, Map<String, Area> areas) {
        KStream<String, List<KeyValue<String, Finding>>> reports = plumbing.intake(
                Topic.AIRINGS,
                () -> (report, nowMillis) -> KeyValue.pair(
                        Rejection.requireArea(areas, report.getArea()).name(), Findings.of(report, nowMillis)));
        return plumbing.byArea(reports.flatMap((area, found) -> found), "findings", Finding.CODEC, Findings::areaOf);
    }
}
