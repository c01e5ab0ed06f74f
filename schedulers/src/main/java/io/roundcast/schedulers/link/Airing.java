package io.roundcast.schedulers.link;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * What is sent each time an object airs. The symbols are spaced evenly over the slots, and so are the copies of the table.
 *
 * @param sourceSymbols how many symbols hold the content; 0 for an empty file
 * @param symbols how many are sent
 * @param tables the copies of the file table
 * @param tablePackets the length of each copy
 */
public record Airing(int sourceSymbols, int symbols, int tables, int tablePackets, int slots) {
    public Airing {
        if (sourceSymbols < 0 || symbols < sourceSymbols || tables < 1 || tablePackets < 1 || slots < 1) {
            throw new InvalidProblemException("airing", "must hold the whole object and a table, in at least one slot");
        }
    }

    /** Of so many things that are spaced evenly over the airing, how many start before this slot of it. */
    int startedBefore(int things, int slot) {
        return (int) Link.up((long) slot * things, slots);
    }

    int packetsBefore(int slot) {
        return startedBefore(symbols, slot) + tablePackets * startedBefore(tables, slot);
    }

    int packets() {
        return packetsBefore(slots);
    }
}
