/** A rig of brokers, a registry and instances as separate processes, and the study of how work spreads over them. */
package io.roundcast.perf.cluster;
