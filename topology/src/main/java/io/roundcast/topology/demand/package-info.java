/** From requests to popularity. The rules know nothing of Kafka, so that the stream and an offline reading of the same log share them and agree. */
package io.roundcast.topology.demand;
