package io.roundcast.connectors.transmit;

/** Where an object stands in the turn through its packets. Only the sending thread moves it. */
final class Turn {
    private long toi;
    private int next;
    private int turnsWithoutTable;
    private volatile boolean inFirstTurn;

    /** The packet to send now, which for new bytes is the first. An empty file has a packet 0, its table. */
    int take(Edition edition) {
        if (edition.entry().toi() != toi) {
            toi = edition.entry().toi();
            next = 0;
            inFirstTurn = true;
        }
        int packet = next++;
        if (next >= edition.blocking().symbols()) {
            next = 0;
            inFirstTurn = false;
        }
        return packet;
    }

    /** Whether the table goes before this turn. Even when time is short, every fourth turn has it. */
    boolean takeTable(boolean timeIsShort) {
        turnsWithoutTable = timeIsShort && !inFirstTurn ? (turnsWithoutTable + 1) % 4 : 0;
        return turnsWithoutTable == 0;
    }

    boolean isInFirstTurn() {
        return inFirstTurn;
    }
}
