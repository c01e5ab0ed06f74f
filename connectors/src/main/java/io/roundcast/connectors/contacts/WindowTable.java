package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.TextFile;
import java.util.List;
import java.util.Optional;

/** Windows as CSV. A column called just "rate" is refused, since ION counts bytes and HDTN bits. */
final class WindowTable {
    private static final Column ID = Column.named("id");
    private static final Column STATION = Column.named("station", "source", "sender");
    private static final Column CLIENT = Column.named("client", "dest", "destination", "receiver");
    private static final Column FROM = Column.named("from", "start", "startTime");
    private static final Column TO = Column.named("to", "end", "endTime", "stop");
    private static final Column RATE = Column.named("bitsPerSecond", "rateBitsPerSec", "bps");
    private static final List<Column> REQUIRED = List.of(STATION, CLIENT, FROM, TO, RATE);

    private WindowTable() {}

    /** Says whether the file holds such a table. */
    static boolean read(TextFile file, ContactPlan plan) {
        Optional<CsvTable> table = CsvTable.find(file, heading -> STATION.matches(heading) || CLIENT.matches(heading));
        table.ifPresent(found -> found.allowing(REQUIRED, List.of(ID)).rows().forEach(row -> add(row, plan)));
        return table.isPresent();
    }

    private static void add(CsvTable.Row row, ContactPlan plan) {
        plan.window(row.get(STATION), row.get(CLIENT), row.get(FROM), row.get(TO), plan.start())
                .ifPresent(window -> {
                    row.get(ID).optional().ifPresent(id -> window.setId(id.text()));
                    plan.add(
                            row.place(),
                            window.setBitsPerSecond(row.get(RATE).positive()).build());
                });
    }
}
