package io.roundcast.schedulers.link;

import io.roundcast.schedulers.InvalidProblemException;

/**
 * A one-way link and its code. Each receiver loses packets of its own: the packets fall into groups of {@code burst}, and
 * each group is lost with the chance {@code loss}.
 *
 * @param raptorq whether every airing sends new symbols of a fountain code; otherwise the same packets repeat
 * @param packetBytes the most content in one packet
 * @param headerBytes what each packet takes beyond its content
 * @param pinConfidence the least share of receivers that must get a pinned object within its limit
 */
public record Link(double loss, int burst, boolean raptorq, int packetBytes, int headerBytes, double pinConfidence) {
    /** The transmitter cuts larger objects into blocks of at most so many symbols, and sends from each in turn. */
    private static final int MAX_BLOCK_SYMBOLS = 8192;

    private static final int MAX_BLOCKS = 255;
    private static final int SYMBOL_ALIGNMENT = 4;

    /** How often RaptorQ cannot decode from exactly as many symbols as the block has. One more is as good as certain. */
    static final double DECODING_FAILURE = 0.005;

    private static final double TYPICAL_FAILURE = 0.05;
    private static final double TYPICAL_DEVIATIONS = 1.5;

    public Link {
        if (!(loss >= 0 && loss <= 0.9)) {
            throw new InvalidProblemException("loss", "must be from 0 to 0.9, not " + loss);
        }
        if (burst < 1) {
            throw new InvalidProblemException("burst", "must be at least 1, not " + burst);
        }
        if (packetBytes < SYMBOL_ALIGNMENT || headerBytes < 0) {
            throw new InvalidProblemException("packetBytes", "must be at least 4, and headerBytes at least 0");
        }
        if (!(pinConfidence > 0 && pinConfidence < 1)) {
            throw new InvalidProblemException("pinConfidence", "must be between 0 and 1, not " + pinConfidence);
        }
    }

    /** About what one airing of an object takes on the wire, before its redundancy has been chosen. */
    public double typicalAiringBytes(long bytes, int tableBytes) {
        return symbolsBytes(bytes, typicalSymbols(sourceSymbols(bytes)))
                + (double) typicalCopies(tablePackets(tableBytes)) * tableCopyBytes(tableBytes);
    }

    int typicalSymbols(int sourceSymbols) {
        double symbols = raptorq
                ? (sourceSymbols + TYPICAL_DEVIATIONS * Math.sqrt(sourceSymbols * loss)) / (1 - loss)
                : (double) sourceSymbols * typicalCopies(sourceSymbols);
        return (int) Math.ceil(symbols);
    }

    int typicalCopies(int packets) {
        return (int) Math.max(1, Math.ceil(Math.log(TYPICAL_FAILURE / Math.max(1, packets)) / Math.log(loss)));
    }

    int fullPacketBytes() {
        return packetBytes + headerBytes;
    }

    int sourceSymbols(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, up(bytes, raptorq ? packetBytes & -SYMBOL_ALIGNMENT : packetBytes));
    }

    int blocks(int sourceSymbols) {
        return (int) Math.max(1, Math.min(MAX_BLOCKS, up(sourceSymbols, MAX_BLOCK_SYMBOLS)));
    }

    int tablePackets(int tableBytes) {
        return (int) Math.max(1, up(tableBytes, packetBytes));
    }

    long tableCopyBytes(int tableBytes) {
        return tableBytes + (long) tablePackets(tableBytes) * headerBytes;
    }

    /** What so many symbols of an object take on the wire. RaptorQ's are all as short as their number allows. */
    double symbolsBytes(long bytes, int symbols) {
        int sourceSymbols = sourceSymbols(bytes);
        if (sourceSymbols == 0) {
            return 0;
        }
        double symbolBytes = raptorq
                ? (double) (SYMBOL_ALIGNMENT * up(up(bytes, sourceSymbols), SYMBOL_ALIGNMENT))
                : (double) bytes / sourceSymbols;
        return symbols * (symbolBytes + headerBytes);
    }

    static long up(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
