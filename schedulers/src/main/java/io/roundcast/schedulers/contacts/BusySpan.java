package io.roundcast.schedulers.contacts;

import io.roundcast.schedulers.InvalidProblemException;

/** A span [from, to) in which a channel is taken, as by a transfer that has started. Spans may overlap. */
public record BusySpan(String station, int channel, long from, long to) {
    public BusySpan {
        Ranges.requireSpan(from, to);
        if (channel < 0) {
            throw new InvalidProblemException("channel", "must be at least 0, not " + channel);
        }
    }
}
