package io.roundcast.schedulers.contacts;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the channels of all stations in one row. */
final class Lanes {
    static final int NONE = -1;

    private final List<Station> stations = new ArrayList<>();
    private final Map<String, Integer> firstLanes = new HashMap<>();

    Lanes(List<Station> all) {
        for (Station station : all) {
            firstLanes.put(station.id(), stations.size());
            stations.addAll(Collections.nCopies(station.channels(), station));
        }
    }

    int count() {
        return stations.size();
    }

    /** The lane of a channel, or {@link #NONE}. */
    int of(String station, int channel) {
        Integer first = firstLanes.get(station);
        return first != null && channel >= 0 && channel < stations.get(first).channels() ? first + channel : NONE;
    }

    Station station(int lane) {
        return stations.get(lane);
    }

    int channel(int lane) {
        return lane - of(station(lane).id(), 0);
    }
}
