package io.roundcast.schedulers.replicas;

/**
 * The requests that were served from out of reach.
 *
 * @param ratio their share of all the volume, which is the paper's QoS violation ratio
 */
public record Violations(long requests, double gb, double ratio) {}
