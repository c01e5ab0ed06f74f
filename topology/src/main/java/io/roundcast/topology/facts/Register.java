package io.roundcast.topology.facts;

import io.roundcast.topology.pipeline.Rejection;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The entities of one kind in one area. Every change goes to the shelf at once, so that it is part of the commit; the
 * heap only saves decoding. A withdrawal is remembered for a day, the oldest giving way when there are too many.
 */
public final class Register<T extends SpecificRecord> {
    /** An entity, as stated at an event time. Its record is never changed, so a solver's thread may read it. */
    public record Entry<T>(String id, T value, Instant statedAt) {}

    private record Held<T>(Entry<T> entry, Fact fact) {}

    private static final long WITHDRAWAL_MILLIS = Duration.ofDays(1).toMillis();

    private final FactKind<T> kind;
    private final Shelf shelf;
    private final int most;
    private final Map<String, Held<T>> live = new TreeMap<>();

    private @Nullable ToLongFunction<Entry<T>> timeOf;

    /** In order of arrival. */
    private final Map<String, Fact> withdrawn = new LinkedHashMap<>();

    /** @param most the entities that it holds; a further one is rejected */
    public Register(FactKind<T> kind, Shelf shelf, int most) {
        this.kind = kind;
        this.shelf = shelf;
        this.most = most;
        List<Map.Entry<String, Fact>> stored = new ArrayList<>();
        shelf.scan(kind.name(), (id, fact) -> stored.add(Map.entry(id, fact)));
        stored.sort(Comparator.comparingLong(entry -> entry.getValue().arrivedMillis()));
        stored.forEach(entry -> hold(entry.getKey(), entry.getValue()));
    }

    /** A register that makes room for a further entity by retiring its oldest fifth. */
    public static <T extends SpecificRecord> Register<T> keepingNewest(
            FactKind<T> kind, Shelf shelf, int most, ToLongFunction<Entry<T>> timeOf) {
        Register<T> register = new Register<>(kind, shelf, most);
        register.timeOf = timeOf;
        return register;
    }

    /** Takes a statement if it is of this kind, and says whether an entity changed. */
    public boolean take(Statements.Statement statement) throws Rejection {
        String id = statement.id();
        Fact fact = statement.fact();
        Held<T> held = live.get(id);
        Fact known = held != null ? held.fact() : withdrawn.get(id);
        if (!statement.kind().equals(kind.name()) || (known != null && !fact.outranks(known))) {
            return false;
        }
        if (held == null && !fact.withdrawn() && live.size() >= most && !makeRoom(fact.arrivedMillis())) {
            throw new Rejection(
                    "area-full",
                    "the area holds its limit of " + most + " of the kind '" + kind.name()
                            + "'; send this again when some have gone, or split the area");
        }
        keep(id, fact);
        return held != null || !fact.withdrawn();
    }

    /** In order of id. */
    public List<Entry<T>> entries() {
        return live.values().stream().map(Held::entry).toList();
    }

    /** In order of id. */
    public List<T> values() {
        return live.values().stream().map(held -> held.entry().value()).toList();
    }

    public Optional<Entry<T>> get(String id) {
        return Optional.ofNullable(live.get(id)).map(Held::entry);
    }

    public boolean isEmpty() {
        return live.isEmpty();
    }

    /** The event time of an entity's withdrawal, while that is remembered. */
    public Optional<Instant> withdrawnAt(String id) {
        return Optional.ofNullable(withdrawn.get(id)).map(fact -> Instant.ofEpochMilli(fact.timeMillis()));
    }

    /** Withdraws the entities that have served their purpose, so that their events change nothing if repeated. Says whether there were any. */
    public boolean retire(Predicate<Entry<T>> isOver, long nowMillis) {
        int before = live.size();
        entries().stream()
                .filter(isOver)
                .forEach(entry ->
                        keep(entry.id(), Fact.withdrawal(entry.statedAt().toEpochMilli(), nowMillis)));
        forget(nowMillis);
        return live.size() < before;
    }

    private boolean makeRoom(long nowMillis) {
        if (timeOf == null) {
            return false;
        }
        Set<String> oldest = entries().stream()
                .sorted(Comparator.comparingLong(timeOf))
                .limit(Math.max(1, most / 5))
                .map(Entry::id)
                .collect(Collectors.toSet());
        return retire(entry -> oldest.contains(entry.id()), nowMillis);
    }

    private void keep(String id, Fact fact) {
        hold(id, fact);
        shelf.put(kind.name(), id, fact);
        forget(fact.arrivedMillis());
    }

    private void hold(String id, Fact fact) {
        live.remove(id);
        withdrawn.remove(id);
        if (fact.withdrawn()) {
            withdrawn.put(id, fact);
        } else {
            Entry<T> entry = new Entry<>(id, kind.decode(fact.body()), Instant.ofEpochMilli(fact.timeMillis()));
            live.put(id, new Held<>(entry, fact));
        }
    }

    /** Drops the withdrawals that are a day old. */
    public void forget(long nowMillis) {
        for (Iterator<Map.Entry<String, Fact>> oldest = withdrawn.entrySet().iterator(); oldest.hasNext(); ) {
            Map.Entry<String, Fact> next = oldest.next();
            if (withdrawn.size() <= most && nowMillis - next.getValue().arrivedMillis() < WITHDRAWAL_MILLIS) {
                return;
            }
            shelf.put(kind.name(), next.getKey(), null);
            oldest.remove();
        }
    }
}
