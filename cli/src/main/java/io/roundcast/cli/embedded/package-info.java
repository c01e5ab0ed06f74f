/** What runs in the process when no cluster is named: a Kafka broker, a schema registry and their data folder. */
package io.roundcast.cli.embedded;
