package io.roundcast.cli.replay;

import io.roundcast.connectors.playout.AiringLayout;
import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Airing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;

/** Turns one object's slots into packets as the transmitter does, and offers them to those who wait for it. */
final class ObjectOnAir {
    private final List<Reception> waiting = new ArrayList<>();
    private AiredObject planned;
    private AiringLayout layout;

    /** How far the present airing has come. */
    private long slot;

    ObjectOnAir(AiredObject planned) {
        this.planned = planned;
        this.layout = AiringLayout.of(planned);
    }

    void follow(AiredObject next) {
        slot = slot * next.getPackets() / planned.getPackets();
        planned = next;
        layout = AiringLayout.of(next);
    }

    AiredObject planned() {
        return planned;
    }

    List<Reception> waiting() {
        return waiting;
    }

    /**
     * Airs the next slots, and returns the number of their packets.
     *
     * @param firstPacket the number on the link of the first
     * @param served is told who has become whole, and after how many of these slots
     */
    long air(int slots, long firstPacket, ObjLongConsumer<Reception> served) {
        Airing airing = planned.getAiring();
        int tablePackets = airing == null ? 1 : airing.getTablePackets();
        long symbol = layout.symbolsBefore(slot);
        long table = layout.tablesBefore(slot);
        long symbolsEnd = layout.symbolsBefore(slot + slots);
        long tablesEnd = layout.tablesBefore(slot + slots);
        long packets = symbolsEnd - symbol + tablePackets * (tablesEnd - table);
        long packet = firstPacket;
        while (!waiting.isEmpty() && (symbol < symbolsEnd || table < tablesEnd)) {
            if (table < tablesEnd
                    && (symbol == symbolsEnd || layout.slotOfTable(table) <= layout.slotOfSymbol(symbol))) {
                long end = layout.slotOfTable(table++) + 1;
                for (int part = 0; part < tablePackets; part++) {
                    offer(true, packet++, end - slot, served);
                }
            } else {
                long end = Math.max(layout.slotOfSymbol(symbol) + 1, layout.slotOfSymbol(++symbol));
                offer(false, packet++, Math.min(slots, end - slot), served);
            }
        }
        slot = (slot + slots) % layout.slots();
        return packets;
    }

    private void offer(boolean ofTable, long packet, long afterSlots, ObjLongConsumer<Reception> served) {
        for (int at = waiting.size() - 1; at >= 0; at--) {
            Reception reception = waiting.get(at);
            if (reception.take(ofTable, packet) && reception.isWhole()) {
                waiting.set(at, waiting.get(waiting.size() - 1));
                waiting.remove(waiting.size() - 1);
                served.accept(reception, afterSlots);
            }
        }
    }
}
