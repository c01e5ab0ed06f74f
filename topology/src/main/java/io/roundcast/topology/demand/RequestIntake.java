package io.roundcast.topology.demand;

import io.micrometer.core.instrument.Counter;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.Request;
import io.roundcast.topology.pipeline.BeforeCommit;
import io.roundcast.topology.pipeline.Dispatch;
import io.roundcast.topology.pipeline.Intake;
import io.roundcast.topology.pipeline.Plumbing;
import io.roundcast.topology.pipeline.Rejection;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Decodes and sorts each request, and puts it in the parcel for its visitor's partition. */
final class RequestIntake implements Processor<byte[], byte[], String, Intake.Verdict<byte[]>> {
    static final String NAME = "intake";

    private final Plumbing plumbing;
    private final Map<String, DemandSettings> areas;
    private final Counter handled;
    private final Map<String, RequestSorter> sorters = new HashMap<>();

    /** By their pattern for robots, since a thousand areas would otherwise each remember the same browsers. */
    private final Map<String, Agents> agents = new HashMap<>();

    private ProcessorContext<String, Intake.Verdict<byte[]>> context;
    private Dispatch<Fetch> fetches;

    RequestIntake(Plumbing plumbing, Map<String, DemandSettings> areas) {
        this.plumbing = plumbing;
        this.areas = areas;
        this.handled = DemandPipeline.handledIn(NAME, plumbing);
    }

    @Override
    public void init(ProcessorContext<String, Intake.Verdict<byte[]>> context) {
        this.context = context;
        fetches = new Dispatch<>(
                Fetch.CODEC,
                plumbing.partitions(),
                (key, parcel) -> context.forward(
                        new Record<>(key, new Intake.Verdict<>(parcel, null), context.currentSystemTimeMs())));
        BeforeCommit.run(context, NAME, fetches::flush);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        handled.increment();
        try {
            Request request = Intake.decode(plumbing.wire(), Topic.REQUESTS, record);
            RequestSorter sorter = sorterOf(request.getArea());
            Rejection.requireNotFutureDated(request.getTime(), context.currentSystemTimeMs());
            Fetch fetch = sorter.sort(request);
            fetches.add(fetch.partitionAmong(plumbing.partitions()), fetch);
        } catch (Rejection rejection) {
            Intake.setAside(context, plumbing.wire(), record, rejection);
        }
    }

    private RequestSorter sorterOf(String area) throws Rejection {
        RequestSorter sorter = sorters.get(area);
        if (sorter == null) {
            DemandSettings settings = Rejection.requireArea(areas, area);
            Agents known = agents.computeIfAbsent(settings.robots().pattern(), same -> new Agents(settings.robots()));
            sorter = new RequestSorter(area, settings, known);
            sorters.put(area, sorter);
        }
        return sorter;
    }
}
