/** The wire format: FLUTE over ALC and LCT, with Compact No-Code or RaptorQ. No sockets and no clock. */
package io.roundcast.connectors.flute;
