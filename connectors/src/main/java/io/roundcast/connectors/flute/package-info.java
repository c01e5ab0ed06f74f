/** The wire format: FLUTE over ALC and LCT, with the Compact No-Code scheme. No sockets and no clock. */
package io.roundcast.connectors.flute;
