package io.roundcast.connectors.transmit;

import java.nio.ByteBuffer;

/** Where packets go. */
interface Outlet {
    /** What IP and UDP add to each packet. */
    int headerBytes();

    /** Sends all that remains in the buffer, and says whether it left. */
    boolean send(ByteBuffer packet);
}
