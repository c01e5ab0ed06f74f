package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.Column;
import io.roundcast.connectors.csv.CsvTable;
import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.csv.TimeColumn;
import io.roundcast.connectors.csv.Unit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Windows as a table: a CSV file, or one section of an access report.
 *
 * @param station that of every row, where no column gives it
 * @param client likewise
 */
record WindowTable(CsvTable table, Optional<String> station, Optional<String> client) {
    private static final Column ID = Column.named("id");
    private static final Column STATION =
            Column.named("station", "source", "sender", "groundStation", "observer", "facility");
    private static final Column CLIENT =
            Column.named("client", "dest", "destination", "receiver", "satellite", "spacecraft", "target");
    private static final Column FROM = Column.named("from", "start", "startTime", "aos");
    private static final Column TO = Column.named("to", "end", "endTime", "stop", "stopTime", "los");
    private static final Column BITS = Column.named("bitsPerSecond", "rateBitsPerSec", "bps", "bitrate");
    private static final Column RATE = Column.named("rate", "dataRate");

    /** These say nothing that the times do not, and so need no note. */
    private static final Column NUMBER = Column.named("access", "pass", "passNumber");

    private static final Column DURATION = Column.named("duration");

    /** Empty if the file holds no such table. */
    static Optional<WindowTable> find(TextFile file) {
        return CsvTable.find(
                        file, heading -> STATION.matches(heading) || CLIENT.matches(heading) || FROM.matches(heading))
                .map(table -> new WindowTable(table, Optional.empty(), Optional.empty()));
    }

    /** Adds the sections of one file. */
    static void addAll(List<WindowTable> sections, TableDefaults defaults, ContactPlan plan) {
        List<Optional<String>> stations = names(sections, STATION, WindowTable::station, defaults.stations());
        List<Optional<String>> clients = names(sections, CLIENT, WindowTable::client, defaults.clients());
        Set<List<Optional<String>>> pairs = new HashSet<>();
        LineNumbers merged = new LineNumbers();
        for (int index = 0; index < sections.size(); index++) {
            WindowTable section = sections.get(index);
            new WindowTable(section.table, stations.get(index), clients.get(index)).addTo(plan, defaults);
            boolean unnamed = section.station.isEmpty() && !section.table.has(STATION) && !section.table.has(CLIENT);
            if (unnamed && !pairs.add(List.of(stations.get(index), clients.get(index)))) {
                merged.add(section.table.header().line());
            }
        }
        if (!sections.isEmpty()) {
            merged.note(
                    sections.get(0).table.file(),
                    "a further section was given the station and client of an earlier one; if it is of another pair, "
                            + "give a name for each section, as in --station north,south");
        }
    }

    /** Each section's own name, or else the one that a flag gives it. */
    private static List<Optional<String>> names(
            List<WindowTable> sections,
            Column column,
            Function<WindowTable, Optional<String>> own,
            List<String> given) {
        List<Optional<String>> names = new ArrayList<>();
        int unnamed = 0;
        for (WindowTable section : sections) {
            Optional<String> name = own.apply(section);
            if (name.isEmpty() && !section.table.has(column) && !given.isEmpty()) {
                name = Optional.of(given.get(unnamed++ % given.size()));
            }
            names.add(name);
        }
        String flag = "--" + column.name();
        if (unnamed > 0 && given.size() > 1 && unnamed != given.size()) {
            throw sections.get(0)
                    .table
                    .file()
                    .whole()
                    .refuse(flag + " gives " + given.size() + " names, but the sections that lack one number " + unnamed
                            + "; give one name, or one for each");
        }
        if (!sections.isEmpty() && given.stream().anyMatch(name -> !names.contains(Optional.of(name)))) {
            sections.get(0)
                    .table
                    .file()
                    .note("it names its own " + column.name() + "s, which " + flag + " does not replace");
        }
        return names;
    }

    private void addTo(ContactPlan plan, TableDefaults defaults) {
        table.requiring(List.of(FROM, TO), "the columns are station, client, from, to and bitsPerSecond");
        requireNamesAndRate(defaults);
        Column rate = table.has(BITS) ? BITS : RATE;
        table.expectWholeNumbers(BITS);
        TimeColumn from = new TimeColumn(table, FROM, plan.start(), defaults.zone());
        TimeColumn to = new TimeColumn(table, TO, plan.start(), defaults.zone());
        NodeColumn stations = new NodeColumn(table, STATION, Set.of());
        NodeColumn clients = new NodeColumn(table, CLIENT, Set.of());
        for (CsvTable.Row row : table.rows()) {
            plan.window(
                            orElse(stations.of(row), station),
                            orElse(clients.of(row), client),
                            row.get(FROM),
                            row.get(TO),
                            from.of(row),
                            to.of(row))
                    .ifPresent(window -> {
                        row.get(ID).optional().ifPresent(id -> window.setId(id.text()));
                        window.setBitsPerSecond(bitsPerSecond(row.get(rate), defaults));
                        plan.add(row.place(), window.build());
                    });
        }
        stations.noteChanges();
        clients.noteChanges();
        table.noteOtherColumns(List.of(ID, STATION, CLIENT, FROM, TO, rate, NUMBER, DURATION));
        if (table.has(rate) && defaults.bitsPerSecond().isPresent()) {
            table.file().note("it gives its own rates, so --rate fills only empty cells");
        }
    }

    private void requireNamesAndRate(TableDefaults defaults) {
        List<String> missing = new ArrayList<>();
        List<String> flags = new ArrayList<>();
        if (station.isEmpty() && !table.has(STATION)) {
            missing.add("station");
            flags.add("--station NAME");
        }
        if (client.isEmpty() && !table.has(CLIENT)) {
            missing.add("client");
            flags.add("--client NAME");
        }
        if (defaults.bitsPerSecond().isEmpty() && !table.has(BITS) && !table.has(RATE)) {
            missing.add("rate (bitsPerSecond)");
            flags.add("--rate BITRATE");
        }
        if (!missing.isEmpty()) {
            throw table.header()
                    .refuse(String.join(", ", missing) + ": missing from these windows; add "
                            + (missing.size() == 1 ? "the column" : "the columns") + ", or give "
                            + String.join(" ", flags));
        }
    }

    /** A bare number under "rate" is refused, since ION counts bytes and HDTN bits. */
    private static double bitsPerSecond(Field rate, TableDefaults defaults) {
        if (rate.text().isEmpty() && defaults.bitsPerSecond().isPresent()) {
            return defaults.bitsPerSecond().getAsDouble();
        }
        double bitsPerSecond = rate.amountOf(Unit.Kind.RATE);
        if (!BITS.matches(rate.name())
                && rate.unit().isEmpty()
                && Column.bracketed(rate.name()).isEmpty()) {
            throw rate.refuse("this may be bits or bytes a second; call the column bitsPerSecond, or give its unit, "
                    + "as in 'rate (kB/s)'");
        }
        if (rate.assumesDecimalPoint() && Column.bracketed(rate.name()).isEmpty()) {
            throw rate.expected("a rate with no thousands separator, or with other than three decimals");
        }
        if (bitsPerSecond == 0) {
            throw rate.expected("a number above 0");
        }
        return bitsPerSecond;
    }

    private static Field orElse(Field field, Optional<String> name) {
        return field.text().isEmpty() && name.isPresent() ? new Field(field.place(), field.name(), name.get()) : field;
    }
}
