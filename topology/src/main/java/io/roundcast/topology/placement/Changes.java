package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Holding;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The difference between two placements. */
final class Changes {
    /** An object in a cache. */
    record Place(String cache, String object) {
        static Place of(Holding holding) {
            return new Place(holding.getCache(), holding.getObject());
        }
    }

    private Changes() {}

    static Map<Place, Holding> byPlace(List<Holding> holdings) {
        Map<Place, Holding> byPlace = new LinkedHashMap<>();
        holdings.forEach(holding -> byPlace.put(Place.of(holding), holding));
        return byPlace;
    }

    static long bytesOf(Collection<Holding> holdings) {
        return holdings.stream().mapToLong(Holding::getBytes).sum();
    }

    /** What the first placement holds and the second does not. */
    static List<Holding> beyond(List<Holding> holdings, List<Holding> others) {
        Map<Place, Holding> other = byPlace(others);
        return holdings.stream()
                .flatMap(holding -> beyond(holding, other.get(Place.of(holding))).stream())
                .toList();
    }

    /** A copy of another size is another object. A range of symbols that starts at the same one grows or shrinks at its end. */
    static Optional<Holding> beyond(Holding holding, @Nullable Holding other) {
        if (other == null || !isSameContent(holding, other)) {
            return Optional.of(holding);
        }
        if (holding.getBytes() <= other.getBytes()) {
            return Optional.empty();
        }
        long shared = Objects.requireNonNull(other.getSymbols());
        return Optional.of(new Holding(
                holding.getCache(),
                holding.getObject(),
                holding.getBytes() - other.getBytes(),
                Objects.requireNonNull(holding.getFirstSymbol()) + shared,
                Objects.requireNonNull(holding.getSymbols()) - shared));
    }

    static boolean isSameContent(Holding one, Holding other) {
        return Objects.equals(one.getFirstSymbol(), other.getFirstSymbol()) && pieceBytes(one) == pieceBytes(other);
    }

    private static long pieceBytes(Holding holding) {
        return holding.getBytes() / Math.max(1, Objects.requireNonNullElse(holding.getSymbols(), 1L));
    }
}
