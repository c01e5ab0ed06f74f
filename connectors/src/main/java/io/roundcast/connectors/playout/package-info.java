/** Which object airs in each slot, across changes of plan. It has no clock and no I/O, so the transmitter and the replay share it. */
package io.roundcast.connectors.playout;
