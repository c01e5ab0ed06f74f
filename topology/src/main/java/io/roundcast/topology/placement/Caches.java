package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.CacheSpec;
import io.roundcast.schemas.avro.SitePrices;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.facts.Desk;
import io.roundcast.topology.facts.FactKind;
import io.roundcast.topology.facts.Fields;
import io.roundcast.topology.facts.Register;
import io.roundcast.topology.facts.Statements;
import io.roundcast.topology.pipeline.Rejection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** An area's caches: those of the configuration, as the latest event on each has changed them. */
final class Caches {
    private static final FactKind<CacheSpec> KIND = new FactKind<>("cache", CacheSpec.class);
    private static final int MOST = 10_000;
    private static final long MOST_BYTES = 1L << 50;

    private final Map<String, Cache> configured;
    private final Register<CacheSpec> events;

    Caches(Desk desk) {
        configured = PlacementSettings.of(desk.area()).caches();
        events = new Register<>(KIND, desk.shelf(), MOST);
    }

    /** A removal stays as a fact of its own, since a configured cache would come back when a withdrawal is forgotten. */
    static void read(CacheSpec spec, Area area, Statements facts) throws Rejection {
        if (!Area.isName(spec.getId())) {
            throw Fields.refusal("cache.id", "must be at most 64 letters, digits, dots, hyphens and underscores");
        }
        String field = "cache '" + spec.getId() + "': ";
        Long storage = spec.getStorageBytes();
        if (storage == null
                && spec.getOnline()
                && !PlacementSettings.of(area).caches().containsKey(spec.getId())) {
            throw new Rejection("unknown-id", field + "it is not configured; give its storageBytes, or mend the id");
        }
        if (storage != null && (storage < 0 || storage > MOST_BYTES)) {
            throw Fields.refusal(field + "storageBytes", "must be from 0 to " + MOST_BYTES);
        }
        Fields.amount(field + "bitsPerSecond", Objects.requireNonNullElse(spec.getBitsPerSecond(), 0.0));
        for (String group : Objects.requireNonNullElse(spec.getCovers(), List.<String>of())) {
            if (!area.demand().groups().has(group)) {
                throw new Rejection(
                        "unknown-id",
                        field + "covers: there is no group '" + group + "'; add it under 'placement.groups'");
            }
        }
        Places.check(field + "position", spec.getPosition());
        SitePrices prices = spec.getPrices();
        if (prices != null) {
            Fields.amount(field + "prices.storage", prices.getStorage());
            Fields.amount(field + "prices.upload", prices.getUpload());
            Fields.amount(field + "prices.download", prices.getDownload());
        }
        facts.state(KIND, spec.getId(), spec);
    }

    boolean take(Statements.Statement statement) throws Rejection {
        return events.take(statement);
    }

    /** In order of id. */
    List<Cache> online() {
        Map<String, Cache> online = new TreeMap<>(configured);
        for (Register.Entry<CacheSpec> event : events.entries()) {
            Cache base = online.getOrDefault(event.id(), Cache.of(event.id(), 0));
            online.compute(event.id(), (id, old) -> event.value().getOnline() ? base.changedBy(event.value()) : null);
        }
        return List.copyOf(online.values());
    }
}
