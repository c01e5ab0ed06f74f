/**
 * Follows access logs through rotation, and ships each line to Kafka exactly once. Feeds fill a batch with lines and the
 * positions after them, and know nothing of Kafka; the shipper commits a batch as one transaction, and knows no files.
 */
package io.roundcast.connectors.follow;
