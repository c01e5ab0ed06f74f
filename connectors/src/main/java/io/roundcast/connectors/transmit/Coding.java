package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Fec;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Link;

/** How a plan wants its objects turned into packets. */
public record Coding(int packetBytes, boolean compress, Fec fec) {
    static Coding of(Channel channel) {
        Link link = channel.getLink();
        return new Coding(
                channel.getPacketBytes(),
                link != null && link.getCompress(),
                link != null && link.getFec().equals("raptorq") ? Fec.RAPTORQ : Fec.NO_CODE);
    }
}
