package io.roundcast.schedulers.admission;

/**
 * Why a task does not fit beside a set of tasks.
 *
 * @param resource the resource that it would push furthest over the limit
 * @param overflow that resource's overflow probability with the task added, erring only upwards
 */
public record Obstacle(String resource, double overflow) {}
