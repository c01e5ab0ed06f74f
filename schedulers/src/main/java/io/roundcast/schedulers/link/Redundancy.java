package io.roundcast.schedulers.link;

/** The symbols and the copies of the table in each airing of one object. */
record Redundancy(int symbols, int tables) {
    static Redundancy typical(Link link, LinkObject object) {
        return new Redundancy(
                link.typicalSymbols(link.sourceSymbols(object.bytes())),
                link.typicalCopies(link.tablePackets(object.tableBytes())));
    }

    double bytes(Link link, LinkObject object) {
        return link.symbolsBytes(object.bytes(), symbols) + (double) tables * link.tableCopyBytes(object.tableBytes());
    }

    /** Its slots stop at a number that no cycle can hold. */
    Airing inSlots(Link link, LinkObject object, int slotBytes) {
        return new Airing(
                link.sourceSymbols(object.bytes()), symbols, tables, link.tablePackets(object.tableBytes()), (int)
                        Math.min(1 << 30, Math.ceil(bytes(link, object) / slotBytes)));
    }
}
