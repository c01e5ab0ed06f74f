/** A log's page views against plans made only from its past, aired by the transmitter's own playout. */
package io.roundcast.cli.replay;
