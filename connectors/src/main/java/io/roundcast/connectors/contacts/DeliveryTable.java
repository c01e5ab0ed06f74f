package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.csv.TimeColumn;
import io.roundcast.connectors.csv.Unit;
import io.roundcast.schemas.avro.Delivery;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Deliveries as CSV. */
public final class DeliveryTable {
    private static final Column ID = Column.named("id");
    private static final Column CLIENT = Column.named("client", "dest", "destination", "receiver");
    private static final Column OBJECT = Column.named("object", "file");
    private static final Column BYTES = Column.named("bytes", "size");
    private static final Column WEIGHT = Column.named("weight");
    private static final Column NOT_BEFORE = Column.named("notBefore");
    private static final Column DEADLINE = Column.named("deadline");
    private static final Column CURVE = Column.named("curve");
    private static final List<String> CURVES = List.of("constant", "falling", "cliff", "rising");
    private static final double MOST_BYTES = 1e15;

    private final Instant start;
    private final NodeColumn clients;
    private final TimeColumn earliestStarts;
    private final TimeColumn deadlines;

    private DeliveryTable(CsvTable table, Instant start, Optional<ZoneId> zone, Set<String> knownClients) {
        this.start = start;
        clients = new NodeColumn(table, CLIENT, knownClients);
        earliestStarts = new TimeColumn(table, NOT_BEFORE, start, zone);
        deadlines = new TimeColumn(table, DEADLINE, start, zone);
    }

    /** Reads a file that comes with no contact plan, and whose times are in UTC. */
    public static List<Placed<Delivery>> read(TextFile file, Instant start) {
        return read(file, start, Optional.empty(), Set.of());
    }

    /**
     * Reads every row.
     *
     * @param start what relative times count from. It is also the earliest start of a delivery that gives none, so that
     *     a delivery does not depend on when it is sent
     * @param zone that of times which name none
     * @param knownClients those of the contact plans
     */
    public static List<Placed<Delivery>> read(
            TextFile file, Instant start, Optional<ZoneId> zone, Set<String> knownClients) {
        CsvTable table = CsvTable.find(file, heading -> CLIENT.matches(heading) || BYTES.matches(heading))
                .orElseThrow(
                        () -> file.whole().refuse("no header found; start with a line such as client,object,bytes"))
                .requiring(
                        List.of(CLIENT, BYTES),
                        "the columns are client, bytes, and optionally id, object, weight, notBefore, deadline, curve");
        table.expectWholeNumbers(BYTES);
        DeliveryTable reader = new DeliveryTable(table, start, zone, knownClients);
        Map<String, Placed<Delivery>> deliveries = new LinkedHashMap<>();
        for (CsvTable.Row row : table.rows()) {
            Delivery delivery = reader.delivery(row);
            Placed<Delivery> earlier = deliveries.putIfAbsent(delivery.getId(), new Placed<>(row.place(), delivery));
            if (earlier != null) {
                throw row.get(ID)
                        .refuse("the delivery " + delivery.getId() + " also stands on line "
                                + earlier.place().line() + "; remove one, or give each an id of its own");
            }
        }
        reader.clients.noteChanges();
        table.noteOtherColumns(List.of(ID, CLIENT, OBJECT, BYTES, WEIGHT, NOT_BEFORE, DEADLINE, CURVE));
        return List.copyOf(deliveries.values());
    }

    /** The id of a delivery that is given none. */
    public static String idOf(String object, String client) {
        return object.isEmpty() ? client : object + ">" + client;
    }

    private Delivery delivery(CsvTable.Row row) {
        String client = clients.of(row).required();
        String object = row.get(OBJECT).text();
        Delivery.Builder delivery = Delivery.newBuilder()
                .setId(row.get(ID).optional().map(Field::text).orElse(idOf(object, client)))
                .setClient(client)
                .setObject(object)
                .setBytes(bytes(row.get(BYTES)));
        row.get(WEIGHT).optional().ifPresent(weight -> delivery.setWeight(weight.positive()));
        row.get(CURVE).optional().ifPresent(curve -> delivery.setCurve(curve(curve)));
        Instant notBefore = row.get(NOT_BEFORE).text().isEmpty() ? start : earliestStarts.of(row);
        row.get(DEADLINE).optional().ifPresent(field -> {
            Instant deadline = deadlines.of(row);
            if (!deadline.isAfter(notBefore)) {
                throw field.refuse(deadline + " is not after the earliest start, " + notBefore
                        + "; give a later deadline, or an earlier notBefore or --start");
            }
            delivery.setDeadline(deadline);
        });
        return delivery.setNotBefore(notBefore).build();
    }

    private static long bytes(Field field) {
        double amount = field.amountOf(Unit.Kind.SIZE);
        boolean bare = amount == field.withoutUnit().amount();
        // A size such as 1.3 MiB was rounded when it was written.
        double bytes = bare ? amount : Math.ceil(amount);
        boolean doubtful = bare && field.withoutUnit().mayHoldThousands() && bytes < 1_000;
        if (bytes < 1 || bytes > MOST_BYTES || bytes != Math.rint(bytes) || doubtful) {
            throw field.expected("a whole number of bytes from 1 to 1e15, with no separator");
        }
        return (long) bytes;
    }

    private static String curve(Field field) {
        String curve = field.text().toLowerCase(Locale.ROOT);
        if (!CURVES.contains(curve)) {
            throw field.expected("one of " + String.join(", ", CURVES));
        }
        return curve;
    }
}
