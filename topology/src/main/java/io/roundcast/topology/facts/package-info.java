/** What the pipelines beside the carousel share. Each turns events into facts, of which the latest on each entity counts, and plans from an area's facts. All of them use one internal topic and one store. */
package io.roundcast.topology.facts;
