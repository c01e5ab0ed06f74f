package io.roundcast.connectors.transmit;

import io.roundcast.connectors.flute.Blocking;
import io.roundcast.connectors.playout.AiringLayout;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Airing;
import io.roundcast.schemas.avro.Link;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where an object stands in its airing, and how many of its symbols have been sent. Only the sending thread moves it. */
final class Turn {
    private static final int MAX_AIRINGS_PER_TABLE = 4;

    private long toi;
    private long sent;
    private int slot;
    private int airingsWithoutTable;
    private AiringLayout layout = AiringLayout.ofPackets(0);
    private volatile boolean inFirstTurn;

    /**
     * Gives out the packets that start in the object's next slot, which for new bytes is their first.
     *
     * @param timeIsShort whether tables may be thinned out
     */
    void take(Edition edition, AiredObject planned, @Nullable Link link, boolean timeIsShort, Consumer<Piece> packets) {
        if (edition.entry().toi() != toi) {
            toi = edition.entry().toi();
            sent = 0;
            slot = 0;
            inFirstTurn = true;
        }
        AiringLayout next = layoutOf(edition, planned, link);
        slot = (int) ((long) slot * next.slots() / layout.slots());
        layout = next;
        if (slot == 0) {
            boolean thinned = timeIsShort && !inFirstTurn && layout.symbols() > 0;
            airingsWithoutTable = thinned ? (airingsWithoutTable + 1) % MAX_AIRINGS_PER_TABLE : 0;
        }
        long tables = airingsWithoutTable > 0 ? 0 : layout.tablesBefore(slot + 1L) - layout.tablesBefore(slot);
        for (long packet = 0; packet < tables * edition.table().blocking().symbols(); packet++) {
            packets.accept(
                    new Piece(edition, true, packet % edition.table().blocking().symbols()));
        }
        for (long symbol = layout.symbolsBefore(slot); symbol < layout.symbolsBefore(slot + 1L); symbol++) {
            packets.accept(new Piece(edition, false, sent++));
        }
        if (++slot == layout.slots()) {
            slot = 0;
            inFirstTurn = false;
        }
    }

    boolean isInFirstTurn() {
        return inFirstTurn;
    }

    /** An object of another size than planned keeps its share of redundancy, and takes more of its slots if it needs them. */
    private static AiringLayout layoutOf(Edition edition, AiredObject planned, @Nullable Link link) {
        Blocking blocking = edition.blocking();
        Airing airing = planned.getAiring();
        if (link == null || airing == null) {
            return AiringLayout.ofPackets(blocking.symbols());
        } else if (airing.getCodedBytes() == blocking.bytes() && airing.getSourceSymbols() == blocking.symbols()) {
            return AiringLayout.of(planned);
        }
        double redundancy = Math.max(1.0, (double) airing.getSymbols() / Math.max(1, airing.getSourceSymbols()));
        int symbols = (int) Math.ceil(blocking.symbols() * redundancy);
        Blocking table = edition.table().blocking();
        double bytes = symbols * ((double) blocking.bytes() / Math.max(1, blocking.symbols()) + link.getHeaderBytes())
                + airing.getTables() * (table.bytes() + (double) table.symbols() * link.getHeaderBytes());
        return new AiringLayout(
                Math.max(planned.getPackets(), (int) (bytes / link.getSlotBytes())), symbols, airing.getTables());
    }
}
