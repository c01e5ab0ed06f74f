package io.roundcast.cli.replay;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.flute.Fec;
import io.roundcast.connectors.playout.PacketLoss;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Channel;
import io.roundcast.schemas.avro.Link;

/** What one listener still lacks of one object and its table. */
final class Reception {
    /** How often RaptorQ cannot decode from exactly as many symbols as the block has. */
    private static final double DECODING_FAILURE = 0.005;

    /** Packets that come in turn from some places, such as the blocks of a file, each of which is needed so many times. */
    private static final class Lacking {
        private final int[] packets;
        private int places;
        private int next;

        Lacking(int places, int needed) {
            this.packets = new int[places];
            for (int place = 0; place < places; place++) {
                packets[place] = needed / places + (place < needed % places ? 1 : 0);
            }
            this.places = Math.min(places, needed);
        }

        /** Says whether the packet was the last one lacking. */
        boolean take(boolean lost) {
            boolean completes = !lost && packets[next] > 0 && --packets[next] == 0 && --places == 0;
            next = next + 1 == packets.length ? 0 : next + 1;
            return completes;
        }
    }

    final int listener;
    private final PacketLoss loss;
    private final Lacking symbols;
    private final Lacking table;

    Reception(int listener, PacketLoss loss, AiredObject object, Channel channel) {
        this.listener = listener;
        this.loss = loss;
        Airing airing = object.getAiring();
        Link link = channel.getLink();
        int source = airing == null ? object.getPackets() : airing.getSourceSymbols();
        if (airing != null && link != null && link.getFec().equals("raptorq") && source > 0) {
            boolean fails = new PacketLoss(DECODING_FAILURE, 1, ~loss.seed())
                    .loses(object.getName().hashCode() & 0xffffffffL);
            int blocks = Blocking.of(Fec.RAPTORQ, airing.getCodedBytes(), channel.getPacketBytes())
                    .blocks();
            symbols = new Lacking(blocks, source + (fails ? 1 : 0));
        } else {
            // Without loss, any packets in a row are all different.
            symbols = new Lacking(loss.share() == 0 ? 1 : Math.max(1, source), source);
        }
        int tablePackets = airing == null ? 1 : airing.getTablePackets();
        table = new Lacking(tablePackets, tablePackets);
    }

    /** Offers the packet with this number on the link, and says whether it completes the symbols or the table. */
    boolean take(boolean ofTable, long packet) {
        Lacking lacking = ofTable ? table : symbols;
        return lacking.places > 0 && lacking.take(loss.loses(packet));
    }

    boolean isWhole() {
        return symbols.places == 0 && table.places == 0;
    }
}
