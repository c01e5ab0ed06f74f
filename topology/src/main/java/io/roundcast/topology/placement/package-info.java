/** From an area's caches and its demand, moves or missions to published placements. Each of the four planners is a {@code Placer}; the rest is shared. */
package io.roundcast.topology.placement;
