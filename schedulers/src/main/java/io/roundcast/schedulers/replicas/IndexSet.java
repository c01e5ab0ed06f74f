package io.roundcast.schedulers.replicas;

import java.util.SplittableRandom;

/** A set of small numbers that adds, removes and draws in constant time. */
final class IndexSet {
    private final int[] members;
    private final int[] places;
    private int size;

    IndexSet(int capacity) {
        members = new int[capacity];
        places = new int[capacity];
    }

    int size() {
        return size;
    }

    int get(int place) {
        return members[place];
    }

    int draw(SplittableRandom random) {
        return members[random.nextInt(size)];
    }

    boolean contains(int index) {
        return places[index] < size && members[places[index]] == index;
    }

    void add(int index) {
        if (!contains(index)) {
            places[index] = size;
            members[size++] = index;
        }
    }

    void remove(int index) {
        if (contains(index)) {
            int last = members[--size];
            members[places[index]] = last;
            places[last] = places[index];
        }
    }

    void clear() {
        size = 0;
    }
}
