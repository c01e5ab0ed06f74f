package io.roundcast.cli.config;

import io.roundcast.schemas.avro.Position;
import io.roundcast.schemas.avro.SitePrices;
import io.roundcast.topology.carousel.Area;
import io.roundcast.topology.demand.Groups;
import io.roundcast.topology.placement.Cache;
import io.roundcast.topology.placement.PlacementSettings;
import io.roundcast.topology.placement.Planner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads an area's {@code placement}. */
final class PlacementReader {
    private static final Map<String, Groups.Field> FIELDS = Map.of(
            "host",
            Groups.Field.HOST,
            "client",
            Groups.Field.CLIENT,
            "userAgent",
            Groups.Field.USER_AGENT,
            "referer",
            Groups.Field.REFERER);
    private static final int MOST_SLOTS = 100;

    private PlacementReader() {}

    static Area read(Setting section, Area area) {
        section.allowing(
                "planner",
                "algorithm",
                "replan",
                "margin",
                "budget",
                "caches",
                "groups",
                "groupField",
                "coded",
                "staging",
                "replicas");
        PlacementSettings base = PlacementSettings.of(area);
        Groups inherited = area.demand().groups();
        Groups groups = new Groups(
                section.get("groupField").or(inherited.field(), PlacementReader::field),
                named(section.get("groups")).mapOr(inherited.rules(), PlacementReader::rule));
        return new Area(area.name(), area.demand().withGroups(groups), area.carousel(), area.sections())
                .with(new PlacementSettings(
                        section.get("planner").or(base.planner(), text -> Quantities.algorithm(text, Planner.class)),
                        section.get("algorithm").or(base.algorithm(), text -> text),
                        section.get("replan").or(base.replan(), Quantities::duration),
                        section.get("margin").or(base.margin(), text -> Quantities.share(text, 0, 1)),
                        section.get("budget").or(base.budgetBytes(), Quantities::storage),
                        section.get("caches").isPresent() ? caches(named(section.get("caches"))) : base.caches(),
                        section.get("groups").isPresent() ? positions(section.get("groups")) : base.positions(),
                        coded(section.get("coded"), base.coded()),
                        staging(section.get("staging"), base.staging()),
                        replicas(section.get("replicas"), base.replicas())));
    }

    static void check(Setting section, Area area) {
        PlacementSettings settings = PlacementSettings.of(area);
        Groups groups = area.demand().groups();
        if (!settings.planner().algorithms().contains(settings.algorithm())) {
            throw section.get("algorithm")
                    .refuse(settings.planner().label() + " has no algorithm '" + settings.algorithm() + "'; use one of "
                            + String.join(", ", settings.planner().algorithms()));
        }
        if (groups.rules().containsKey(Groups.OTHER)) {
            throw section.get("groups")
                    .get(Groups.OTHER)
                    .refuse("this name stands for the clients in no group; choose another");
        }
        boolean needsPositions = settings.planner() == Planner.STAGING
                || (settings.planner() == Planner.REPLICAS
                        && settings.replicas().reach().isPresent());
        for (Cache cache : settings.caches().values()) {
            Setting where = section.get("caches").get(cache.id());
            for (String group : cache.covers().orElse(Set.of())) {
                if (!groups.has(group)) {
                    throw where.get("covers").refuse("there is no group '" + group + "'; add it under 'groups'");
                }
            }
            if (needsPositions && cache.position().isEmpty()) {
                throw where.refuse(
                        "the planner " + settings.planner().label() + " needs its position, as in position: [2.5, 7]");
            }
        }
        long slots = settings.coded().deadline().dividedBy(settings.coded().slot());
        if (slots < 1 || slots > MOST_SLOTS) {
            throw section.get("coded").get("deadline").refuse("must be from 1 to " + MOST_SLOTS + " times the slot");
        }
        if (settings.planner() == Planner.REPLICAS) {
            checkReplicas(section, settings, groups);
        }
    }

    private static void checkReplicas(Setting section, PlacementSettings settings, Groups groups) {
        PlacementSettings.Replicas replicas = settings.replicas();
        if (!settings.caches().containsKey(replicas.origin().orElse(""))) {
            throw section.get("replicas")
                    .get("origin")
                    .refuse("name the cache that holds the original; 'caches' has "
                            + settings.caches().keySet());
        }
        if (groups.rules().isEmpty()) {
            throw section.get("groups").refuse("replicas are placed for groups of clients; name at least one");
        }
        if (settings.budgetBytes() < replicas.bytes()) {
            throw section.get("budget")
                    .refuse("it is less than one replica, so no site could open; raise it to replicas.size");
        }
        for (String group : groups.rules().keySet()) {
            if (replicas.reach().isPresent() && !settings.positions().containsKey(group)) {
                throw section.get("groups")
                        .get(group)
                        .refuse("replicas.reach needs its position, as in position: [2.5, 7]");
            }
        }
    }

    /** The names stand in keys, routes and file names. */
    private static Setting named(Setting section) {
        section.entries().forEach((name, entry) -> {
            if (!Area.isName(name)) {
                throw entry.refuse("a name has at most 64 letters, digits, dots, hyphens and underscores");
            }
        });
        return section;
    }

    private static Groups.Field field(String text) {
        return Optional.ofNullable(FIELDS.get(text))
                .orElseThrow(() -> Quantities.refusal(text, "host, client, userAgent or referer"));
    }

    private static Groups.Rule rule(Setting group) {
        group.allowing("networks", "values", "position");
        Groups.Rule rule = new Groups.Rule(
                group.get("networks").listOr(List.of(), PlacementReader::network),
                group.get("values").listOr(List.of(), text -> text));
        if (rule.networks().isEmpty() && rule.values().isEmpty()) {
            throw group.refuse("no client can be in this group; give its networks or its values");
        }
        return rule;
    }

    private static String network(String text) {
        if (!Groups.isNetwork(text)) {
            throw Quantities.refusal(text, "a network such as 10.20.0.0/16 or 2001:db8::/32");
        }
        return text;
    }

    private static Map<String, Position> positions(Setting groups) {
        Map<String, Position> positions = new HashMap<>();
        groups.entries()
                .forEach((name, group) ->
                        position(group.get("position")).ifPresent(position -> positions.put(name, position)));
        return positions;
    }

    private static Map<String, Cache> caches(Setting section) {
        Map<String, Cache> caches = new HashMap<>();
        section.entries().forEach((id, cache) -> {
            cache.allowing("storage", "bandwidth", "covers", "position", "prices");
            Setting covers = cache.get("covers");
            Setting prices = cache.get("prices").allowing("storage", "upload", "download");
            caches.put(
                    id,
                    new Cache(
                            id,
                            cache.get("storage").required(Quantities::storage),
                            cache.get("bandwidth")
                                    .or(Double.POSITIVE_INFINITY, text -> (double) Quantities.bitsPerSecond(text)),
                            covers.isPresent()
                                    ? Optional.of(Set.copyOf(covers.listOr(List.of(), text -> text)))
                                    : Optional.empty(),
                            position(cache.get("position")),
                            new SitePrices(
                                    prices.get("storage").or(0.0, PlacementReader::amount),
                                    prices.get("upload").or(0.0, PlacementReader::amount),
                                    prices.get("download").or(0.0, PlacementReader::amount))));
        });
        return caches;
    }

    private static Optional<Position> position(Setting setting) {
        List<Double> axes =
                setting.listOr(List.of(), text -> text.startsWith("-") ? -amount(text.substring(1)) : amount(text));
        if (setting.isPresent() && axes.size() != 2) {
            throw setting.refuse("expected two numbers, as in [2.5, 7]");
        }
        return axes.isEmpty() ? Optional.empty() : Optional.of(new Position(axes.get(0), axes.get(1)));
    }

    private static PlacementSettings.Coded coded(Setting section, PlacementSettings.Coded base) {
        section.allowing("slot", "deadline", "halfLife");
        return new PlacementSettings.Coded(
                section.get("slot").or(base.slot(), Quantities::duration),
                section.get("deadline").or(base.deadline(), Quantities::duration),
                section.get("halfLife").or(base.halfLife(), Quantities::duration));
    }

    private static PlacementSettings.Staging staging(Setting section, PlacementSettings.Staging base) {
        section.allowing("pushWeight", "occupation", "hop");
        return new PlacementSettings.Staging(
                section.get("pushWeight").or(base.pushWeight(), text -> Quantities.share(text, 0, 1)),
                section.get("occupation").or(base.occupation(), text -> Quantities.share(text, 0, 1)),
                section.get("hop").or(base.hop(), PlacementReader::amount));
    }

    private static PlacementSettings.Replicas replicas(Setting section, PlacementSettings.Replicas base) {
        section.allowing("origin", "size", "updateRate", "reach", "provisioning", "period");
        return new PlacementSettings.Replicas(
                section.get("origin").optional(text -> text).or(base::origin),
                section.get("size").or(base.bytes(), Quantities::storage),
                section.get("updateRate").or(base.updateRate(), PlacementReader::amount),
                section.get("reach").optional(PlacementReader::amount).or(base::reach),
                section.get("provisioning").or(base.provisioning(), Quantities::duration),
                section.get("period").or(base.period(), Quantities::duration));
    }

    private static double amount(String text) {
        return Quantities.share(text, 0, 1e12);
    }
}
