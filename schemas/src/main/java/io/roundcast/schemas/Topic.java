package io.roundcast.schemas;

import io.roundcast.schemas.avro.AdmissionDecisions;
import io.roundcast.schemas.avro.AiringReport;
import io.roundcast.schemas.avro.AreaStatus;
import io.roundcast.schemas.avro.CacheEvent;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.schemas.avro.DeadLetter;
import io.roundcast.schemas.avro.DemandEvent;
import io.roundcast.schemas.avro.DeviceEvent;
import io.roundcast.schemas.avro.HelperChannels;
import io.roundcast.schemas.avro.InterestEvent;
import io.roundcast.schemas.avro.LogPosition;
import io.roundcast.schemas.avro.PeriodicSchedule;
import io.roundcast.schemas.avro.Placement;
import io.roundcast.schemas.avro.Request;
import io.roundcast.schemas.avro.Selection;
import io.roundcast.schemas.avro.SensorEvent;
import io.roundcast.schemas.avro.SlotTable;
import io.roundcast.schemas.avro.TransferSchedule;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/**
 * A Roundcast topic: its name without the configurable prefix, the type of its values, and how it keeps them.
 *
 * @param <T> the type of the values
 */
public record Topic<T extends SpecificRecord>(String name, Class<T> type, Kind kind) {
    /** How a topic keeps its records. */
    public enum Kind {
        /** Every record, until retention removes it. */
        EVENTS,
        /** The latest record of each key. */
        STATE,
        /** The chunks of each area's latest plan. */
        PLANS
    }

    public static final Topic<Request> REQUESTS = new Topic<>("requests", Request.class, Kind.EVENTS);
    public static final Topic<ContactEvent> CONTACTS = new Topic<>("contacts", ContactEvent.class, Kind.EVENTS);
    public static final Topic<DemandEvent> DEMANDS = new Topic<>("demands", DemandEvent.class, Kind.EVENTS);
    public static final Topic<CacheEvent> CACHES = new Topic<>("caches", CacheEvent.class, Kind.EVENTS);
    public static final Topic<InterestEvent> INTERESTS = new Topic<>("interests", InterestEvent.class, Kind.EVENTS);
    public static final Topic<DeviceEvent> DEVICES = new Topic<>("devices", DeviceEvent.class, Kind.EVENTS);
    public static final Topic<SensorEvent> SENSORS = new Topic<>("sensors", SensorEvent.class, Kind.EVENTS);
    public static final Topic<Cycle> CYCLES = new Topic<>("cycles", Cycle.class, Kind.PLANS);
    public static final Topic<PeriodicSchedule> PERIODIC_SCHEDULES =
            new Topic<>("periodic-schedules", PeriodicSchedule.class, Kind.PLANS);
    public static final Topic<TransferSchedule> TRANSFERS =
            new Topic<>("transfers", TransferSchedule.class, Kind.PLANS);
    public static final Topic<AdmissionDecisions> ADMISSIONS =
            new Topic<>("admissions", AdmissionDecisions.class, Kind.PLANS);
    public static final Topic<Placement> PLACEMENTS = new Topic<>("placements", Placement.class, Kind.PLANS);
    public static final Topic<Selection> SELECTIONS = new Topic<>("selections", Selection.class, Kind.PLANS);
    public static final Topic<HelperChannels> HELPER_CHANNELS =
            new Topic<>("helper-channels", HelperChannels.class, Kind.PLANS);
    public static final Topic<SlotTable> SLOT_TABLES = new Topic<>("slot-tables", SlotTable.class, Kind.PLANS);
    public static final Topic<AiringReport> AIRINGS = new Topic<>("airings", AiringReport.class, Kind.EVENTS);
    public static final Topic<AreaStatus> AREAS = new Topic<>("areas", AreaStatus.class, Kind.STATE);
    public static final Topic<LogPosition> POSITIONS = new Topic<>("positions", LogPosition.class, Kind.STATE);
    public static final Topic<DeadLetter> DEAD_LETTERS = new Topic<>("dead-letters", DeadLetter.class, Kind.EVENTS);

    /** Every topic, in the order that the manual lists them. */
    public static List<Topic<?>> all() {
        return List.of(
                REQUESTS,
                CONTACTS,
                DEMANDS,
                CACHES,
                INTERESTS,
                DEVICES,
                SENSORS,
                CYCLES,
                PERIODIC_SCHEDULES,
                TRANSFERS,
                ADMISSIONS,
                PLACEMENTS,
                SELECTIONS,
                HELPER_CHANNELS,
                SLOT_TABLES,
                AIRINGS,
                AREAS,
                POSITIONS,
                DEAD_LETTERS);
    }
}
