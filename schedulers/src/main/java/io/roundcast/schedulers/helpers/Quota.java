package io.roundcast.schedulers.helpers;

/** How many channels each device is to help, and how many helpers each channel is to have, but not who helps what. */
final class Quota {
    final int[] load;
    final int[] helpers;

    /** Starts with the counts that an assignment has now. */
    Quota(Assignment assignment) {
        load = assignment.load.clone();
        helpers = assignment.helpers.clone();
    }
}
