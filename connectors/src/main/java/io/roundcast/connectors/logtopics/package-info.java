/** Access logs that a shipper, such as Filebeat, Vector or Fluent Bit, has put on Kafka topics. */
package io.roundcast.connectors.logtopics;
