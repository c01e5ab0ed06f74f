package io.roundcast.connectors.playout;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects whose next slot in the plan comes after they are due, the latest first. Lateness grows at a different
 * speed for each period, so no one order lasts; among periods within a factor of two, one nearly does.
 */
final class Stragglers {
    /** The lateness at which the order within a class is exact. */
    private static final double DECISIVE = 1.15;

    private record Place(double slot, int object, int periodClass) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return slot != other.slot ? Double.compare(slot, other.slot) : Integer.compare(object, other.object);
        }
    }

    private final Rotation[] objects;
    private final @Nullable Place[] places;
    private final List<TreeSet<Place>> classes =
            Stream.generate(TreeSet<Place>::new).limit(Integer.SIZE).toList();

    /** The first object of each class that has any, and a bit for each such class. */
    private final int[] firsts = new int[Integer.SIZE];

    private int occupied;

    Stragglers(Rotation[] objects) {
        this.objects = objects;
        this.places = new Place[objects.length];
    }

    boolean isEmpty() {
        return occupied == 0;
    }

    void set(int object, boolean straggling) {
        Place old = places[object];
        if (old != null) {
            classes.get(old.periodClass).remove(old);
            places[object] = null;
            refresh(old.periodClass);
        }
        if (straggling) {
            Rotation rotation = objects[object];
            Place place = new Place(rotation.reaches(DECISIVE), object, classOf(rotation));
            classes.get(place.periodClass).add(place);
            places[object] = place;
            refresh(place.periodClass);
        }
    }

    /** The latest, of which there must be one. */
    int latest(long now) {
        int latest = Timetable.IDLE;
        double most = Double.NEGATIVE_INFINITY;
        for (int left = occupied; left != 0; left &= left - 1) {
            int object = firsts[Integer.numberOfTrailingZeros(left)];
            double lateness = objects[object].lateness(now);
            if (lateness > most) {
                most = lateness;
                latest = object;
            }
        }
        return latest;
    }

    /** The first among those with about this object's period; {@link Timetable#IDLE} where there is none. */
    int firstLike(Rotation rotation) {
        int periodClass = classOf(rotation);
        return (occupied & 1 << periodClass) == 0 ? Timetable.IDLE : firsts[periodClass];
    }

    private static int classOf(Rotation rotation) {
        return Integer.numberOfLeadingZeros(rotation.period());
    }

    private void refresh(int periodClass) {
        TreeSet<Place> members = classes.get(periodClass);
        if (members.isEmpty()) {
            occupied &= ~(1 << periodClass);
        } else {
            occupied |= 1 << periodClass;
            firsts[periodClass] = members.first().object;
        }
    }
}
