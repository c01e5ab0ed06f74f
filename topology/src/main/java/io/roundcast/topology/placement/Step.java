package io.roundcast.topology.placement;

import io.roundcast.schemas.avro.Holding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * As much of the way to a target placement as the budget allows.
 *
 * @param pendingBytes what is still to be added afterwards
 */
record Step(List<Holding> holdings, long pendingBytes) {
    /**
     * Adds the target's holdings in order, passing over those that the budget no longer covers. Until the target is reached,
     * what it does not want stays for as long as there is room, since it may still serve.
     *
     * @param target the most valuable first, within each cache's storage
     */
    static Step toward(List<Holding> target, Situation situation) {
        Map<Changes.Place, Holding> old = Changes.byPlace(situation.surviving());
        Map<String, Long> room = situation.room();
        long budget = situation.settings().budgetBytes();
        long pending = 0;
        Map<Changes.Place, Holding> next = new LinkedHashMap<>();
        for (Holding wanted : target) {
            Holding held = old.remove(Changes.Place.of(wanted));
            long missing = Changes.beyond(wanted, held).map(Holding::getBytes).orElse(0L);
            Holding taken = wanted;
            if (missing <= budget) {
                budget -= missing;
            } else {
                pending += missing;
                taken = held != null && Changes.isSameContent(wanted, held) ? held : null;
            }
            if (taken != null) {
                next.put(Changes.Place.of(taken), taken);
                room.merge(taken.getCache(), -taken.getBytes(), Long::sum);
            }
        }
        for (Holding spare : pending == 0 ? List.<Holding>of() : old.values()) {
            if (room.getOrDefault(spare.getCache(), 0L) >= spare.getBytes()) {
                next.put(Changes.Place.of(spare), spare);
                room.merge(spare.getCache(), -spare.getBytes(), Long::sum);
            }
        }
        return new Step(List.copyOf(next.values()), pending);
    }
}
