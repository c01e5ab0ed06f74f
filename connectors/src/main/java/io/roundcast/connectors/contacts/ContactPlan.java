package io.roundcast.connectors.contacts;

import io.roundcast.connectors.csv.Field;
import io.roundcast.connectors.csv.Place;
import io.roundcast.connectors.csv.Placed;
import io.roundcast.connectors.csv.TextFile;
import io.roundcast.schemas.avro.ContactWindow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The windows of one or more contact plans, read in order, so that a later file can change an earlier one. */
public final class ContactPlan {
    private final Instant start;
    private final boolean skipReversed;
    private final TableDefaults defaults;
    private final Map<String, Placed<ContactWindow>> windows = new LinkedHashMap<>();
    /** The ids that each station and client have had, some of which may since have gone or changed hands. */
    private final Map<List<String>, List<String>> idsByPair = new HashMap<>();

    private final Map<String, Place> cancelled = new LinkedHashMap<>();
    private final Map<String, Integer> remarks = new TreeMap<>();

    /**
     * Starts an empty plan.
     *
     * @param start what relative times count from
     * @param skipReversed whether a contact that ends before it starts is passed over, rather than refused
     */
    public ContactPlan(Instant start, boolean skipReversed, TableDefaults defaults) {
        this.defaults = defaults;
        this.skipReversed = skipReversed;
        this.start = start;
    }

    public ContactPlan(Instant start, boolean skipReversed) {
        this(start, skipReversed, TableDefaults.NONE);
    }

    /** Adds a file in any of the formats, which its content tells apart. */
    public void read(TextFile file) {
        if (HdtnPlan.recognizes(file)) {
            HdtnPlan.read(file, this);
        } else if (IonPlan.recognizes(file)) {
            new IonPlan(this).read(file);
        } else if (AccessReport.recognizes(file)) {
            WindowTable.addAll(AccessReport.sections(file, defaults), defaults, this);
        } else {
            WindowTable table = WindowTable.find(file)
                    .orElseThrow(
                            () -> file.whole()
                                    .refuse(
                                            "no contact plan found; give ION's 'a contact' lines, HDTN's JSON, an access report "
                                                    + "of STK or GMAT, or CSV under the header station,client,from,to,bitsPerSecond"));
            WindowTable.addAll(List.of(table), defaults, this);
        }
    }

    public List<Placed<ContactWindow>> windows() {
        return List.copyOf(windows.values());
    }

    /** The ids of the windows that the plans delete, whether or not they added them. */
    public List<Placed<String>> cancelled() {
        List<Placed<String>> ids = new ArrayList<>();
        cancelled.forEach((id, place) -> ids.add(new Placed<>(place, id)));
        return ids;
    }

    /** How many contacts were not taken as written, by what was done with them. */
    public Map<String, Integer> remarks() {
        return Collections.unmodifiableMap(remarks);
    }

    /** The same contact has the same id in every format and at every reading. */
    static String idOf(String station, String client, Instant from) {
        return station + ">" + client + "@" + from;
    }

    Instant start() {
        return start;
    }

    void remark(String treatment) {
        remarks.merge(treatment, 1, Integer::sum);
    }

    /** Reads the times of a contact; empty where it is no window. */
    Optional<ContactWindow.Builder> window(Field station, Field client, Field from, Field to, Instant reference) {
        return window(station, client, from, to, from.time(reference), to.time(reference));
    }

    Optional<ContactWindow.Builder> window(
            Field station, Field client, Field from, Field to, Instant opens, Instant closes) {
        if (closes.isBefore(opens) && !skipReversed) {
            throw to.refuse("the window ends (" + to.text() + ") before it starts (" + from.text()
                    + "); mend the times, or pass over such windows with --skip-reversed");
        }
        if (station.required().equals(client.required())) {
            remark("passed over, from a node to itself");
            return Optional.empty();
        }
        if (!closes.isAfter(opens)) {
            remark(closes.equals(opens) ? "passed over, of no length" : "passed over, with the end before the start");
            return Optional.empty();
        }
        return Optional.of(ContactWindow.newBuilder()
                .setId(idOf(station.text(), client.text(), opens))
                .setStation(station.text())
                .setClient(client.text())
                .setFrom(opens)
                .setTo(closes));
    }

    void add(Place place, ContactWindow window) {
        requireFinite(place, window.getBitsPerSecond());
        Placed<ContactWindow> earlier = windows.putIfAbsent(window.getId(), new Placed<>(place, window));
        if (earlier != null && !earlier.value().equals(window)) {
            throw place.refuse("the window " + window.getId() + " stands at " + earlier.place()
                    + " with other values; remove one");
        } else if (earlier != null) {
            remark("passed over, the same as an earlier one");
        }
        cancelled.remove(window.getId());
        idsByPair.computeIfAbsent(pairOf(window), pair -> new ArrayList<>()).add(window.getId());
    }

    /** Says whether there is such a window. */
    boolean changeRate(Place place, String id, double bitsPerSecond) {
        requireFinite(place, bitsPerSecond);
        Placed<ContactWindow> window = windows.get(id);
        if (window != null) {
            window.value().setBitsPerSecond(bitsPerSecond);
        }
        return window != null;
    }

    void cancel(Place place, String id) {
        windows.remove(id);
        cancelled.put(id, place);
    }

    void cancelAll(Place place, String station, String client) {
        List<String> pair = List.of(station, client);
        for (String id : idsByPair.getOrDefault(pair, List.of())) {
            Placed<ContactWindow> window = windows.get(id);
            if (window != null && pairOf(window.value()).equals(pair)) {
                cancel(place, id);
            }
        }
        idsByPair.remove(pair);
    }

    private static List<String> pairOf(ContactWindow window) {
        return List.of(window.getStation(), window.getClient());
    }

    private static void requireFinite(Place place, double bitsPerSecond) {
        if (Double.isInfinite(bitsPerSecond)) {
            throw place.refuse("the rate is too large to count in bits per second; give the link's real rate");
        }
    }
}
