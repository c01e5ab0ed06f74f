package io.roundcast.schedulers.contacts;

import java.util.Arrays;

/**
 * The options booked on one lane, in order. Starts are not fixed: each has an earliest and a latest that the order allows,
 * so a newcomer can push its neighbours aside.
 */
final class Sequence {
    private Option[] options = new Option[4];
    private long[] ends = new long[4];
    private long[] latestStarts = new long[4];
    private int size;

    int size() {
        return size;
    }

    Option get(int place) {
        return options[place];
    }

    /** The earliest start of the option at a place; past the last, never. */
    long start(int place) {
        return place == size ? Long.MAX_VALUE : ends[place] - options[place].slots();
    }

    long latestStart(int place) {
        return place == size ? Long.MAX_VALUE : latestStarts[place];
    }

    /** The earliest start that the option would have at a place. */
    long startAt(int place, Option option) {
        return place == 0 ? option.firstStart() : Math.max(option.firstStart(), ends[place - 1]);
    }

    /** The first place worth trying: all before it can end before the option opens. */
    int firstPlace(Option option) {
        int found = Arrays.binarySearch(ends, 0, size, option.firstStart());
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Inserts an option where it fits, and returns the steps that took. */
    int insert(int place, Option option) {
        if (size == options.length) {
            options = Arrays.copyOf(options, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            latestStarts = Arrays.copyOf(latestStarts, 2 * size);
        }
        shift(place, place + 1);
        options[place] = option;
        ends[place] = Long.MIN_VALUE;
        latestStarts[place] = Long.MIN_VALUE;
        return retime(place, place);
    }

    /** Removes the option at a place, and returns the steps that took. */
    int remove(int place) {
        shift(place + 1, place);
        return retime(place, place - 1);
    }

    private void shift(int from, int to) {
        System.arraycopy(options, from, options, to, size - from);
        System.arraycopy(ends, from, ends, to, size - from);
        System.arraycopy(latestStarts, from, latestStarts, to, size - from);
        size += to - from;
    }

    private int retime(int forwardFrom, int backFrom) {
        int ahead = forwardFrom;
        for (; ahead < size; ahead++) {
            long end = startAt(ahead, options[ahead]) + options[ahead].slots();
            if (end == ends[ahead]) {
                break;
            }
            ends[ahead] = end;
        }
        int behind = backFrom;
        for (; behind >= 0; behind--) {
            long latest = Math.min(options[behind].lastStart(), latestStart(behind + 1) - options[behind].slots());
            if (latest == latestStarts[behind]) {
                break;
            }
            latestStarts[behind] = latest;
        }
        int copying = (size - forwardFrom) / 16;
        return ahead - behind + copying;
    }
}
