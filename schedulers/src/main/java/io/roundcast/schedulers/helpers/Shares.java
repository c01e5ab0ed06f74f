package io.roundcast.schedulers.helpers;

/** What a device knows or believes of each channel, as shares of all devices. */
public interface Shares {
    double subscribing(String channel);

    /** Subscribers and helpers together. */
    double forwarding(String channel);

    /** At what fraction of its meetings a device may act on these shares, so that all do not act at once on old news. */
    default double pace() {
        return 1;
    }
}
