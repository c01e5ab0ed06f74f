package io.roundcast.schedulers.contacts;

/**
 * A job's reservation of a channel for [start, end).
 *
 * @param window the index in {@link Job#windows} of the window used
 * @param weight what the job earns there
 */
public record Transfer(String job, String station, int channel, long start, long end, int window, double weight) {}
