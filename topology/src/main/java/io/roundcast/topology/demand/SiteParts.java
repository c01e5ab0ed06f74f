package io.roundcast.topology.demand;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Turns the references in pages and style sheets into the names of a site's own objects. Not thread-safe. */
public final class SiteParts {
    /** Frames may nest without end. */
    private static final int MAX_PARTS = 2_000;

    private final DemandSettings settings;
    private final Function<String, List<String>> referencesOf;
    private final ObjectNames names;
    private final Map<String, List<String>> direct = new HashMap<>();

    /** @param referencesOf what an object embeds, as paths and absolute URLs; nothing where that is not known */
    public SiteParts(DemandSettings settings, Function<String, List<String>> referencesOf) {
        this.settings = settings;
        this.referencesOf = referencesOf;
        this.names = new ObjectNames(settings.keepQuery());
    }

    /** All that a page loads from its own site, directly or not, but for what is excluded. */
    public List<String> of(String page) {
        if (referencesOf.apply(page).isEmpty()) {
            return List.of();
        }
        List<String> found = new ArrayList<>(List.of(page));
        Set<String> seen = new HashSet<>(found);
        for (int next = 0; next < found.size() && found.size() <= MAX_PARTS; next++) {
            direct.computeIfAbsent(found.get(next), this::namedBy).stream()
                    .filter(seen::add)
                    .forEach(found::add);
        }
        return List.copyOf(found.subList(1, found.size()));
    }

    private List<String> namedBy(String object) {
        String host = object.substring(0, Math.max(0, object.indexOf('/')));
        return referencesOf.apply(object).stream()
                .flatMap(reference -> nameOf(reference, host).stream())
                .filter(name -> !settings.exclude().matches(name))
                .toList();
    }

    private Optional<String> nameOf(String reference, String ownHost) {
        return Optional.ofNullable(names.parse(reference))
                .filter(address -> address.host().isEmpty()
                        || address.host().equals(ownHost)
                        || settings.hosts().contains(address.host()))
                .map(address -> ownHost + address.path());
    }
}
