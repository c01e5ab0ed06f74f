package io.roundcast.schedulers.gather;

/** A node passes all that it holds of a class to its parent, merged into one slot. */
public record Send(String node, String dataClass) {}
