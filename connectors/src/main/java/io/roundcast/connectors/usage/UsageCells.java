package io.roundcast.connectors.usage;

import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.LineNumbers;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.connectors.csv.Unit;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns the cells of one file into amounts in their resources' units, and tells of each conversion. */
final class UsageCells {
    private static final Set<String> GAPS =
            Set.of("null", "undefined", "nan", "none", "n/a", "#n/a", "na", "no data", "-", "\u2013", "\u2014");

    private final Map<String, Set<Unit>> unitsByResource = new TreeMap<>();
    private final LineNumbers gaps = new LineNumbers();
    private final LineNumbers scaledTwice = new LineNumbers();
    private final LineNumbers pointAssumed = new LineNumbers();

    /** Empty where the cell holds no sample. */
    OptionalDouble amount(Field cell, UsageLayout.Source source) {
        if (cell.text().isEmpty() || GAPS.contains(cell.text().toLowerCase(Locale.ROOT))) {
            gaps.add(cell.place().line());
            return OptionalDouble.empty();
        }
        double amount = cell.withoutUnit().amount();
        Unit unit = cell.unit().or(source::unit).orElse(null);
        if (unit != null) {
            requireOneKind(cell, source.resource(), unit);
            amount = unit.toBase(amount);
            if (source.factor() != 1) {
                scaledTwice.add(cell.place().line());
            }
        } else if (cell.assumesDecimalPoint()) {
            pointAssumed.add(cell.place().line());
        }
        return OptionalDouble.of(amount * source.factor());
    }

    void noteChanges(TextFile file) {
        gaps.note(file, "a cell with no value, which is no sample");
        unitsByResource.forEach((resource, units) -> file.note(resource + ": read as "
                + units.iterator().next().kind().base() + " ("
                + units.stream().map(Unit::conversion).collect(Collectors.joining(", ")) + ")"));
        scaledTwice.note(file, "the factor of --column was applied on top of the value's own unit");
        pointAssumed.note(
                file, "the point was read as a decimal mark; if it sets off thousands, give --decimal-mark comma");
    }

    private void requireOneKind(Field cell, String resource, Unit unit) {
        Set<Unit> units = unitsByResource.computeIfAbsent(resource, unused -> new LinkedHashSet<>());
        units.add(unit);
        Unit first = units.iterator().next();
        if (first.kind() != unit.kind()) {
            throw cell.refuse(unit.symbol() + " does not measure what the earlier " + first.symbol()
                    + " does; pick the values of one resource with --column");
        }
    }
}
