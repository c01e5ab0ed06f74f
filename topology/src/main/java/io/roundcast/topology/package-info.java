/** The Kafka Streams application: the list of pipelines, its settings and its life cycle. */
package io.roundcast.topology;
