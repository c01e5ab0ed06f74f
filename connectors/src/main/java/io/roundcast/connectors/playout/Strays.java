package io.roundcast.connectors.playout;

import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that are out of step with the plan, the ripest first. Ripeness grows at a different speed for each period,
 * so no one order lasts; among periods within a factor of two, one nearly does.
 */
final class Strays {
    private record Place(double dueAt, int object, int periodClass) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return dueAt != other.dueAt ? Double.compare(dueAt, other.dueAt) : Integer.compare(object, other.object);
        }
    }

    private final Rotation[] objects;
    private final double[] haste;
    private final @Nullable Place[] places;
    private final List<TreeSet<Place>> classes =
            Stream.generate(TreeSet<Place>::new).limit(Integer.SIZE).toList();

    /** The first object of each class that has any, and a bit for each such class. */
    private final int[] firsts = new int[Integer.SIZE];

    private int occupied;

    Strays(Rotation[] objects) {
        this.objects = objects;
        this.haste = new double[objects.length];
        this.places = new Place[objects.length];
    }

    boolean isEmpty() {
        return occupied == 0;
    }

    boolean contains(int object) {
        return places[object] != null;
    }

    /** Adds an object or moves it. It counts as riper than it is by {@code objectHaste}, which may be negative. */
    void put(int object, double objectHaste) {
        remove(object);
        Rotation rotation = objects[object];
        Place place = new Place(
                rotation.ripensAt(1 - objectHaste), object, Integer.numberOfLeadingZeros((int) rotation.period()));
        haste[object] = objectHaste;
        places[object] = place;
        classes.get(place.periodClass).add(place);
        refresh(place.periodClass);
    }

    void remove(int object) {
        Place old = places[object];
        if (old != null) {
            places[object] = null;
            classes.get(old.periodClass).remove(old);
            refresh(old.periodClass);
        }
    }

    /** The ripest, of which there must be one. */
    int ripest(long now) {
        int ripest = Timetable.IDLE;
        double most = Double.NEGATIVE_INFINITY;
        for (int left = occupied; left != 0; left &= left - 1) {
            int object = firsts[Integer.numberOfTrailingZeros(left)];
            double claim = claimOf(object, now);
            if (claim > most) {
                most = claim;
                ripest = object;
            }
        }
        return ripest;
    }

    /** A stray's ripeness, with its haste, were it to miss this slot. */
    double claimOf(int object, long now) {
        return objects[object].ripeness(now + 1) + haste[object];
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
