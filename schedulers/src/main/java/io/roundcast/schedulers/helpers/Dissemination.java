package io.roundcast.schedulers.helpers;

/** How long news takes to reach a channel's subscribers. The time is convex and never rises as more devices forward. */
public sealed interface Dissemination permits RandomMixing, MeasuredCurve {
    /** The time when this share of all devices, from 0 to 1, subscribes to the channel or helps it. */
    double time(double forwardingShare);
}
