package io.roundcast.connectors.usage;

import java.time.Instant;
import java.util.Map;

/**
 * What a task used at one time.
 *
 * @param usage by resource, in the resource's unit
 */
public record Sample(Instant time, String task, Map<String, Double> usage) {}
