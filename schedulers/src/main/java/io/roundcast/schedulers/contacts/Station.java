package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;

/** A sender. Each of its channels, numbered from 0, carries one job at a time. */
public record Station(String id, int channels) {
    public static final int MOST_CHANNELS = 256;

    public Station {
        if (channels < 1 || channels > MOST_CHANNELS) {
            throw new InvalidProblemException("channels", "must be from 1 to " + MOST_CHANNELS + ", not " + channels);
        }
    }
}
