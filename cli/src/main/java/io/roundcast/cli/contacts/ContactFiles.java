package io.roundcast.cli.contacts;

import io.roundcast.cli.config.Flags;
import io.roundcast.cli.config.Quantities;
import io.roundcast.cli.config.ZoneFlag;
import io.roundcast.cli.report.Figures;
import io.roundcast.cli.topics.EventBatch;
import io.roundcast.connectors.contacts.ContactPlan;
import io.roundcast.connectors.contacts.DeliveryTable;
import io.roundcast.connectors.contacts.TableDefaults;
import io.roundcast.connectors.csv.Place;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.csv.Times;
import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.Topic;
import io.roundcast.schemas.avro.ContactEvent;
import io.roundcast.schemas.avro.Delivery;
import io.roundcast.topology.carousel.Area;
import java.io.File;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files and flags that both {@code contacts} commands turn into events. */
final class ContactFiles {
    @Parameters(
            paramLabel = "PLAN",
            description =
                    "A contact plan of ION or HDTN, an access report of STK or GMAT, CSV, or - for standard input.")
    private List<String> plans = new ArrayList<>();

    @Option(names = "--deliveries", paramLabel = "FILE", description = "CSV with the columns client, object, bytes.")
    private @Nullable String deliveries;

    @Option(names = "--each-client", paramLabel = "SIZE", description = "Deliver this much to every client.")
    private @Nullable String eachClient;

    @Option(names = "--start", paramLabel = "TIME", description = "What relative times count from (now).")
    private @Nullable String start;

    @Option(
            names = "--station",
            paramLabel = "NAME",
            split = ",",
            description = "The sender, where a table or report names none; or one for each of its sections.")
    private List<String> stations = new ArrayList<>();

    @Option(names = "--client", paramLabel = "NAME", split = ",", description = "The receiver, likewise.")
    private List<String> clients = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "BITRATE", description = "The rate, where a table or report gives none.")
    private @Nullable String rate;

    @Mixin
    private ZoneFlag zone;

    @Option(names = "--skip-reversed", description = "Pass over windows that end before they start.")
    private boolean skipReversed;

    @Option(names = "--area", paramLabel = "NAME", description = "The area (default).")
    private String areaName = Area.DEFAULT_NAME;

    String areaName() {
        return areaName;
    }

    boolean hasPlans() {
        return !plans.isEmpty();
    }

    boolean hasDeliveries() {
        return deliveries != null || eachClient != null;
    }

    Instant start() {
        return start == null
                ? Instant.now().truncatedTo(ChronoUnit.SECONDS)
                : Times.absolute(start)
                        .orElseThrow(() -> new BadInputException(
                                "--start: expected a time such as 2030-05-01T12:00:00Z, found '" + start + "'"));
    }

    /** Windows come first, so that no delivery is told that it has none. */
    EventBatch<ContactEvent> read(Instant origin, Instant now, PrintWriter err) {
        ContactPlan plan = new ContactPlan(origin, skipReversed, tableDefaults());
        plans.forEach(source -> plan.read(TextFile.read(source, err::println)));
        List<Placed<Delivery>> wanted = new ArrayList<>(forEachClient(plan, origin));
        if (deliveries != null) {
            Set<String> known = plan.windows().stream()
                    .map(window -> window.value().getClient())
                    .collect(Collectors.toSet());
            wanted.addAll(DeliveryTable.read(TextFile.read(deliveries, err::println), origin, zone.value(), known));
        }
        Instant askedAt = askedAt(origin, now);
        List<Placed<ContactEvent>> events = new ArrayList<>();
        plan.cancelled()
                .forEach(id ->
                        events.add(id.map(it -> event(now).setCancelWindow(it).build())));
        plan.windows()
                .forEach(window ->
                        events.add(window.map(it -> event(now).setWindow(it).build())));
        wanted.forEach(delivery ->
                events.add(delivery.map(it -> event(askedAt).setDelivery(it).build())));
        printRemarks(plan, origin, err);
        return new EventBatch<>(Topic.CONTACTS, events);
    }

    private TableDefaults tableDefaults() {
        OptionalDouble bitsPerSecond = OptionalDouble.empty();
        if (rate != null) {
            bitsPerSecond = OptionalDouble.of(
                    Flags.value("--rate", rate, Quantities::bitsPerSecond).doubleValue());
        }
        return new TableDefaults(stations, clients, bitsPerSecond, zone.value());
    }

    private ContactEvent.Builder event(Instant time) {
        return ContactEvent.newBuilder().setTime(time).setArea(areaName);
    }

    /**
     * The service takes a later statement of a finished delivery for a new request. So deliveries are dated by the start,
     * or by their file's last change if that is later: a repeat is then the same event, and an edit outranks it.
     */
    private Instant askedAt(Instant origin, Instant now) {
        Instant changed = origin;
        if (deliveries != null) {
            File file = new File(deliveries);
            changed = file.isFile() ? Instant.ofEpochMilli(file.lastModified()) : now;
        }
        Instant later = changed.isAfter(origin) ? changed : origin;
        return later.isAfter(now) ? now : later;
    }

    private List<Placed<Delivery>> forEachClient(ContactPlan plan, Instant origin) {
        if (eachClient == null) {
            return List.of();
        }
        String object = eachClient;
        long bytes = Flags.value("--each-client", eachClient, Quantities::bytes);
        return plan.windows().stream()
                .map(window -> window.value().getClient())
                .distinct()
                .map(client -> new Placed<>(
                        new Place("--each-client", 0),
                        Delivery.newBuilder()
                                .setId(DeliveryTable.idOf(object, client))
                                .setClient(client)
                                .setObject(object)
                                .setBytes(bytes)
                                .setNotBefore(origin)
                                .build()))
                .toList();
    }

    private static void printRemarks(ContactPlan plan, Instant origin, PrintWriter err) {
        plan.remarks().forEach((treatment, count) -> err.println(Figures.count(count, "contact") + " " + treatment));
        long past = plan.windows().stream()
                .filter(window -> !window.value().getTo().isAfter(origin))
                .count();
        if (past > 0) {
            err.println(Figures.count(past, "window") + " ended before " + origin
                    + "; to plan the past, give 'contacts plan' an earlier --start");
        }
    }
}
