/** Avro serdes in Confluent's framing, and the Schema Registry client behind them. */
package io.roundcast.schemas.registry;
