package io.roundcast.topology.contacts;

import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.ContactWindow;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.schemas.avro.TransferReport;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.FactPipeline;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Planning;
import io.roundcast.topology.facts.Source;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;

/** Publishes transfer schedules. It is on in every area, and silent until an event comes. */
public final class ContactPipeline implements FactPipeline {
    static final FactKind<ContactWindow> WINDOW = new FactKind<>("window", ContactWindow.class);
    static final FactKind<Delivery> DELIVERY = new FactKind<>("delivery", Delivery.class);
    static final FactKind<TransferReport> REPORT = new FactKind<>("report", TransferReport.class);

    @Override
    public String name() {
        return "contacts";
    }

    @Override
    public List<Source<?>> sources() {
        return List.of(new Source<>(Topic.CONTACTS, ContactPipeline::read));
    }

    @Override
    public Optional<Planning> open(Desk desk) {
        return Optional.of(new ContactPlanning(desk));
    }

    /** States or withdraws an event's window, if it has one. Pipelines that learn from windows call it too, after this one's checks. */
    public static void stateWindows(ContactEvent event, FactKind<ContactWindow> kind, Statements facts) {
        if (event.getWindow() != null) {
            facts.state(kind, event.getWindow().getId(), event.getWindow());
        }
        if (event.getCancelWindow() != null) {
            facts.withdraw(kind, event.getCancelWindow());
        }
    }

    private static void read(ContactEvent event, Area area, Statements facts) throws Rejection {
        Fields.exactlyOne("the event", event, "window", "delivery", "report", "cancelWindow", "cancelDelivery");
        if (event.getWindow() != null) {
            check(event.getWindow(), ContactSettings.of(area));
        }
        if (event.getDelivery() != null) {
            facts.state(DELIVERY, check(event.getDelivery()), event.getDelivery());
        }
        if (event.getReport() != null) {
            facts.state(REPORT, check(event.getReport()), event.getReport());
        }
        if (event.getCancelWindow() != null) {
            Fields.id("cancelWindow", event.getCancelWindow());
        }
        stateWindows(event, WINDOW, facts);
        if (event.getCancelDelivery() != null) {
            facts.withdraw(DELIVERY, Fields.id("cancelDelivery", event.getCancelDelivery()));
        }
    }

    private static void check(ContactWindow window, ContactSettings settings) throws Rejection {
        Fields.id("window.client", window.getClient());
        if (!settings.knows(Fields.id("window.station", window.getStation()))) {
            throw new Rejection(
                    "unknown-station",
                    "window.station: there is no station '" + window.getStation()
                            + "'; add it under 'contacts.stations', or mend the sender");
        }
        if (Fields.time("window.to", window.getTo()).isBefore(Fields.time("window.from", window.getFrom()))) {
            throw Fields.refusal("window.to", "the window ends before it starts; swap or mend its times");
        }
        Fields.amount("window.bitsPerSecond", window.getBitsPerSecond());
        Fields.id("window.id", window.getId());
    }

    private static String check(Delivery delivery) throws Rejection {
        Fields.id("delivery.client", delivery.getClient());
        Fields.text("delivery.object", delivery.getObject());
        Fields.positive("delivery.bytes", (double) delivery.getBytes());
        Fields.positive("delivery.weight", delivery.getWeight());
        if (!Order.CURVES.containsKey(delivery.getCurve())) {
            throw Fields.refusal(
                    "delivery.curve", "must be one of " + String.join(", ", new TreeSet<>(Order.CURVES.keySet())));
        }
        Instant notBefore =
                Fields.time("delivery.notBefore", Objects.requireNonNullElse(delivery.getNotBefore(), Instant.EPOCH));
        if (delivery.getDeadline() != null
                && Fields.time("delivery.deadline", delivery.getDeadline()).isBefore(notBefore)) {
            throw Fields.refusal("delivery.deadline", "it comes before notBefore; swap or mend the times");
        }
        return Fields.id("delivery.id", delivery.getId());
    }

    private static String check(TransferReport report) throws Rejection {
        if (report.getBitsPerSecond() != null) {
            Fields.amount("report.bitsPerSecond", report.getBitsPerSecond());
        }
        if (report.getStart() != null) {
            Fields.time("report.start", report.getStart());
        }
        return Fields.id("report.delivery", report.getDelivery());
    }
}
