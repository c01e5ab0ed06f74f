package io.roundcast.topology.demand;

import io.roundcast.topology.pipeline.Codec;
import io.roundcast.topology.pipeline.Parcels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** The tallies of one account, on the heap. */
final class TallyMap {
    static final Codec<Map.Entry<String, Tally>> CODEC = new Codec<>(
            (entry, out) -> {
                out.writeString(entry.getKey());
                Tally.CODEC.write(entry.getValue(), out);
            },
            in -> Map.entry(in.readString(), Tally.CODEC.read(in)));

    private static final double SHARE_KEPT = 0.8;

    /** Names may be this long on average, so that long ones cannot fill the heap. */
    private static final int CHARS_AN_ENTRY = 200;

    private static final int LEAST_CHARS = 1 << 20;
    private static final int USUAL_ENTRY_BYTES = 64;

    private final DemandSettings settings;
    private final BinaryOperator<Tally> sum;
    private final Map<String, Tally> byName;
    private long chars;

    TallyMap(DemandSettings settings) {
        this(settings, 16);
    }

    private TallyMap(DemandSettings settings, int capacity) {
        this.byName = new HashMap<>(capacity);
        this.settings = settings;
        this.sum = (known, more) -> known.plus(more, settings.halfLife());
    }

    /** The sum of the parcels, within the limits. */
    static TallyMap of(List<byte[]> parcels, DemandSettings settings) {
        long bytes = parcels.stream().mapToLong(parcel -> parcel.length).sum();
        TallyMap map = new TallyMap(settings, (int) (bytes / USUAL_ENTRY_BYTES));
        parcels.forEach(map::addAll);
        map.evictIfFull();
        return map;
    }

    void add(String name, Tally tally) {
        int before = byName.size();
        byName.merge(name, tally, sum);
        chars += byName.size() > before ? name.length() : 0;
    }

    void addAll(byte[] parcel) {
        CODEC.unpack(parcel, entry -> add(entry.getKey(), entry.getValue()));
    }

    /** A view that follows later changes. */
    Map<String, Tally> byName() {
        return byName;
    }

    List<byte[]> parcels() {
        return Parcels.pack(CODEC, byName.entrySet());
    }

    /** Past a limit, keeps the tallies of most decayed weight, up to four fifths of it. */
    void evictIfFull() {
        long mostChars = Math.max(LEAST_CHARS, (long) settings.mostEntries() * CHARS_AN_ENTRY);
        if (byName.size() > settings.mostEntries()) {
            keep((int) Math.ceil(settings.mostEntries() * SHARE_KEPT));
        }
        while (chars > mostChars) {
            keep((int) (byName.size() * SHARE_KEPT * (double) mostChars / (double) chars));
        }
    }

    private void keep(int most) {
        double[] standings = byName.values().stream()
                .mapToDouble(tally -> tally.standing(settings.halfLife()))
                .toArray();
        double[] sorted = standings.clone();
        Arrays.sort(sorted);
        int evicted = sorted.length - most;
        double highestEvicted = sorted[evicted - 1];
        int ties = 0;
        while (ties < evicted && sorted[evicted - 1 - ties] == highestEvicted) {
            ties++;
        }
        Iterator<String> names = byName.keySet().iterator();
        for (double standing : standings) {
            String name = names.next();
            if (standing < highestEvicted || (standing == highestEvicted && ties-- > 0)) {
                names.remove();
                chars -= name.length();
            }
        }
    }
}
