package io.roundcast.cli.offline;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.roundcast.cli.report.Figures;
import io.roundcast.schedulers.broadcast.Item;
import io.roundcast.topology.carousel.CarouselSettings;
import io.roundcast.topology.carousel.Lineup;
import io.roundcast.topology.demand.Demand;
import io.roundcast.topology.demand.Variation;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What {@code plan} says of the demand that is in no bundle: lone parts, and objects whose answers vary. */
final class DemandNotes {
    private static final int MAX_PRINTED = 5;

    /** @param share of page views; 0 for a part */
    private record Varying(String name, Variation variation, double share) {}

    private final List<Varying> varying;
    private final int loneParts;
    private final long lonePartsOnAir;

    DemandNotes(Demand demand, Lineup lineup, CarouselSettings settings) {
        double views = demand.views();
        Map<String, Double> shares = new HashMap<>();
        demand.pages().forEach(page -> shares.put(page.name(), page.views() / views));
        this.varying = demand.varying().entrySet().stream()
                .filter(object -> settings.varies(object.getKey(), demand))
                .map(object ->
                        new Varying(object.getKey(), object.getValue(), shares.getOrDefault(object.getKey(), 0.0)))
                .sorted(Comparator.comparingDouble(Varying::share).reversed().thenComparing(Varying::name))
                .toList();
        Set<String> lone = new HashSet<>(demand.loneParts().keySet());
        lineup.problem().bundles().forEach(bundle -> bundle.items().forEach(lone::remove));
        this.loneParts = lone.size();
        this.lonePartsOnAir = lineup.problem().items().stream()
                .map(Item::id)
                .filter(lone::contains)
                .count();
    }

    ObjectNode addTo(ObjectNode json) {
        json.putObject("loneParts").put("objects", loneParts).put("onAir", lonePartsOnAir);
        ArrayNode list = json.putArray("varying");
        varying.forEach(object -> list.addObject()
                .put("name", object.name())
                .put("reason", object.variation().label())
                .put("share", object.share())
                .put("remedy", object.variation().remedy()));
        return json;
    }

    void print(PrintWriter out) {
        varying.stream()
                .limit(MAX_PRINTED)
                .forEach(object -> out.printf(
                        "Off air: %s, since %s; %s%n",
                        object.name(),
                        object.variation().cause(),
                        object.variation().remedy()));
        if (varying.size() > MAX_PRINTED) {
            out.printf(
                    "Off air: %s more whose answers vary; --json lists them%n",
                    Figures.count(varying.size() - MAX_PRINTED));
        }
        if (loneParts > 0) {
            out.printf(
                    "Not page views: %s, such as icons and pictures opened directly; %s on air in spare room%n",
                    Figures.count(loneParts, "lone part"), Figures.count(lonePartsOnAir));
        }
    }
}
