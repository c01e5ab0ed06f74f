/** Rebuilds files from FLUTE packets, and measures how long pages take to arrive. */
package io.roundcast.connectors.receive;
