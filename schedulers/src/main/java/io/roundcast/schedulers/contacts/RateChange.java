package io.roundcast.schedulers.contacts;

/** From this slot until its next change a station sends at this fraction of its full rate. */
public record RateChange(long from, double rate) {
    public RateChange {
        Ranges.requireSlot("from", from);
        Ranges.requireRate("rate", rate);
    }
}
