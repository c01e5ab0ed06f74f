package io.roundcast.schedulers.interests;

import java.util.Optional;

/**
 * One choice of a plan.
 *
 * @param item the catalog item's id; empty if the problem has no catalog
 * @param reward what it adds to the picks before it
 */
public record Pick(Optional<String> item, Position position, double reward) {}
