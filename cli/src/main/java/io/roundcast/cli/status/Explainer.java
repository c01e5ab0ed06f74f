package io.roundcast.cli.status;

import io.roundcast.schemas.BadInputException;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Cycle;
import io.roundcast.topology.carousel.ObjectState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds the object that someone means, and explains its place on air or off. */
final class Explainer {
    private final AreaSnapshot area;
    private final Function<String, Optional<ObjectState>> states;
    private final List<String> onAir;

    Explainer(AreaSnapshot area, Function<String, Optional<ObjectState>> states) {
        this.area = area;
        // A look-up sums the area's whole journal, and one answer asks about a name several times.
        Map<String, Optional<ObjectState>> known = new HashMap<>();
        this.states = name -> known.computeIfAbsent(name, states);
        this.onAir = area.cycle().map(Cycle::getObjects).orElse(List.of()).stream()
                .map(AiredObject::getName)
                .toList();
    }

    Explanation explain(String typed) {
        List<String> readings = Names.meantBy(typed, area.area().demand().keepQuery());
        if (readings.isEmpty()) {
            throw new BadInputException(
                    "name: expected a path such as /news/a.html, or a URL, of at most 2,000 characters");
        }
        String name = choose(readings);
        int index = onAir.indexOf(name);
        return index >= 0
                ? new OnAir(area.area().carousel(), area.cycle().orElseThrow(), index)
                        .explain()
                        .adding(caveats(name))
                : new OffAir(area, name, states.apply(name)).explain();
    }

    /** What has come to light since the plan gave the object its slots. */
    private List<String> caveats(String name) {
        List<String> caveats = new ArrayList<>();
        states.apply(name)
                .map(ObjectState::fault)
                .ifPresent(fault ->
                        caveats.add("But its slots carry nothing now: a transmitter reported it as " + fault + "."));
        if (area.status().getTopPages().stream()
                .anyMatch(page -> page.getName().equals(name) && page.getMeanWaitSeconds() == null)) {
            caveats.add("The page is not covered now: one of its objects has grown, or is off air.");
        }
        return caveats;
    }

    private String choose(List<String> readings) {
        String exact = readings.get(0);
        String host = Names.hostOf(exact);
        Set<String> hosts = area.area().demand().hosts();
        if (hosts.contains(host)) {
            return Names.pathOf(exact);
        }
        if (!hosts.isEmpty() && host.contains(".") && readings.contains(Names.pathOf(exact))) {
            return exact;
        }
        return readings.stream()
                .filter(name -> onAir.contains(name) || isRequested(name))
                .findFirst()
                .or(() -> onAir.stream()
                        .filter(name -> Names.pathOf(name).equals(exact))
                        .findFirst())
                .orElseGet(() -> namesHaveHosts() ? exact : readings.get(readings.size() - 1));
    }

    private boolean isRequested(String name) {
        return states.apply(name).filter(state -> state.requests() > 0).isPresent();
    }

    private boolean namesHaveHosts() {
        return !onAir.isEmpty() && onAir.stream().noneMatch(name -> name.startsWith("/"));
    }
}
