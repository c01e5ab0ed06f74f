package io.roundcast.connectors.playout;

import io.roundcast.schemas.avro.AiredObject;
import io.roundcast.schemas.avro.Airing;

/** Which packets start in which slots of one airing: its symbols at even steps, and likewise the copies of its table. */
public record AiringLayout(int slots, int symbols, int tables) {
    /** A packet in each slot, and the table with the first. */
    public static AiringLayout ofPackets(int packets) {
        return new AiringLayout(Math.max(1, packets), packets, 1);
    }

    public static AiringLayout of(AiredObject object) {
        Airing airing = object.getAiring();
        return airing == null
                ? ofPackets(object.getPackets())
                : new AiringLayout(object.getPackets(), airing.getSymbols(), airing.getTables());
    }

    /** The symbols that start before a slot. Slots may be counted on through later airings. */
    public long symbolsBefore(long slot) {
        return before(slot, symbols);
    }

    public long tablesBefore(long slot) {
        return before(slot, tables);
    }

    /** The slot in which the symbol that follows so many others starts. */
    public long slotOfSymbol(long symbol) {
        return slotOf(symbol, symbols);
    }

    public long slotOfTable(long table) {
        return slotOf(table, tables);
    }

    private long before(long slot, int count) {
        return slot / slots * count + (slot % slots * count + slots - 1) / slots;
    }

    private long slotOf(long thing, int count) {
        return thing / count * slots + thing % count * slots / count;
    }
}
