/** Airs plans: loads the objects, and sends them as FLUTE packets at the channel's rate. */
package io.roundcast.connectors.transmit;
