package io.roundcast.topology.demand;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.roundcast.topology.pipeline.Parcels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/** The tallies of one account, on the heap, in the order in which their names came. A parcel holds names, each with its tally. */
final class TallyMap {
    private static final double SHARE_KEPT = 0.8;

    /** Names may be this long on average, so that long ones cannot fill the heap. */
    private static final int BYTES_A_NAME = 200;

    private static final int LEAST_NAME_BYTES = 1 << 20;
    private static final int MOST_NAME_BYTES = 400 << 20;
    private static final int USUAL_ENTRY_BYTES = 80;
    private static final int FIELDS = 8;

    private final DemandSettings settings;
    private NameIndex names;

    /** The fields of each tally, by its name's number. */
    private long[] fields;

    private List<Answers> answers;

    TallyMap(DemandSettings settings) {
        this(settings, 0);
    }

    private TallyMap(DemandSettings settings, int room) {
        this.settings = settings;
        this.names = new NameIndex(room);
        this.fields = new long[room * FIELDS];
        this.answers = new ArrayList<>(room);
    }

    /** The sum of the parcels, within the limits. */
    static TallyMap of(List<byte[]> parcels, DemandSettings settings) {
        long bytes = parcels.stream().mapToLong(parcel -> parcel.length).sum();
        TallyMap map = new TallyMap(settings, (int) Math.min(settings.mostEntries(), bytes / USUAL_ENTRY_BYTES));
        parcels.forEach(map::addAll);
        map.evictIfFull();
        return map;
    }

    void add(String name, Tally tally) {
        byte[] bytes = name.getBytes(UTF_8);
        add(bytes, bytes.length, tally);
    }

    void addAll(byte[] parcel) {
        Utf8 name = new Utf8();
        Parcels.unpack(parcel, Tally.CODEC.format(), (in, format) -> {
            in.readString(name);
            add(name.getBytes(), name.getByteLength(), Tally.CODEC.read(in, format));
        });
    }

    @Nullable
    Tally get(String name) {
        int number = names.find(name.getBytes(UTF_8));
        return number < 0 ? null : tallyOf(number);
    }

    int size() {
        return names.size();
    }

    void forEach(BiConsumer<String, Tally> visitor) {
        for (int number = 0; number < size(); number++) {
            visitor.accept(names.nameOf(number), tallyOf(number));
        }
    }

    NavigableMap<String, Tally> byName() {
        NavigableMap<String, Tally> byName = new TreeMap<>();
        forEach(byName::put);
        return byName;
    }

    /** Keeps the room. */
    void clear() {
        names.clear();
        answers.clear();
    }

    TallyMap copy() {
        TallyMap copy = new TallyMap(settings);
        copy.names = names.copy();
        copy.fields = fields.clone();
        copy.answers = new ArrayList<>(answers);
        return copy;
    }

    List<byte[]> parcels() {
        return Parcels.<Integer>pack(
                Tally.CODEC.format(),
                (number, out) -> {
                    names.write(number, out);
                    Tally.CODEC.write(tallyOf(number), out);
                },
                IntStream.range(0, size())::iterator);
    }

    /** Past a limit, keeps the tallies of most decayed weight, up to four fifths of it. Of equals, the later stay. */
    void evictIfFull() {
        if (size() > settings.mostEntries()) {
            keep((int) Math.ceil(settings.mostEntries() * SHARE_KEPT));
        }
        long mostBytes =
                Math.min(MOST_NAME_BYTES, Math.max(LEAST_NAME_BYTES, (long) settings.mostEntries() * BYTES_A_NAME));
        while (names.bytes() > mostBytes) {
            keep((int) (size() * SHARE_KEPT * (double) mostBytes / names.bytes()));
        }
    }

    private void keep(int most) {
        double[] standings = new double[size()];
        Arrays.setAll(standings, number -> tallyOf(number).standing(settings.halfLife()));
        double[] sorted = standings.clone();
        Arrays.sort(sorted);
        int evicted = sorted.length - most;
        double highestEvicted = sorted[evicted - 1];
        int ties = 0;
        while (ties < evicted && sorted[evicted - 1 - ties] == highestEvicted) {
            ties++;
        }
        NameIndex kept = new NameIndex(most);
        List<Answers> keptAnswers = new ArrayList<>(most);
        for (int number = 0; number < standings.length; number++) {
            if (standings[number] > highestEvicted || (standings[number] == highestEvicted && ties-- <= 0)) {
                byte[] name = names.bytesOf(number);
                System.arraycopy(fields, number * FIELDS, fields, kept.add(name, name.length) * FIELDS, FIELDS);
                keptAnswers.add(answers.get(number));
            }
        }
        names = kept;
        answers = keptAnswers;
    }

    private void add(byte[] name, int length, Tally more) {
        int known = size();
        int number = names.add(name, length);
        Tally tally = number < known ? tallyOf(number).plus(more, settings.halfLife()) : more;
        int at = number * FIELDS;
        if (at == fields.length) {
            fields = Arrays.copyOf(fields, (number + number / 2 + 4) * FIELDS);
        }
        fields[at] = tally.count();
        fields[at + 1] = Double.doubleToRawLongBits(tally.weight());
        fields[at + 2] = Double.doubleToRawLongBits(tally.views());
        fields[at + 3] = tally.asOfMillis();
        fields[at + 4] = tally.bytes();
        fields[at + 5] = tally.sizedAtMillis();
        fields[at + 6] = tally.uncached();
        fields[at + 7] = Double.doubleToRawLongBits(tally.queried());
        if (number < known) {
            answers.set(number, tally.answers());
        } else {
            answers.add(tally.answers());
        }
    }

    private Tally tallyOf(int number) {
        int at = number * FIELDS;
        return new Tally(
                fields[at],
                Double.longBitsToDouble(fields[at + 1]),
                Double.longBitsToDouble(fields[at + 2]),
                fields[at + 3],
                fields[at + 4],
                fields[at + 5],
                fields[at + 6],
                Double.longBitsToDouble(fields[at + 7]),
                answers.get(number));
    }
}
