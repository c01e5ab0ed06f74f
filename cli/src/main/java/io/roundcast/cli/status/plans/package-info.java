/** The routes, gauges and page excerpts of every planner but the carousel's: one {@code PlanKind} for each. */
package io.roundcast.cli.status.plans;
