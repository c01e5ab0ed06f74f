package io.roundcast.topology.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * A record on its way to a public topic, already encoded.
 *
 * @param topic the topic's full name
 * @param area decides the partition, so that an area's records stay in order
 * @param value the encoded value, or null to delete the key
 */
@SuppressWarnings("ArrayRecordComponent") // handed straight to the producer, never compared
public record Outgoing(String topic, String area, byte @Nullable [] value) {}
