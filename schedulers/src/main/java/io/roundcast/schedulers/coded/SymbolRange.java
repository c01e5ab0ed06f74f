package io.roundcast.schedulers.coded;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The coded symbols that make up a share. The ranges of one file never overlap, so what a user collects adds up. */
public record SymbolRange(Share share, long first, long count) {
    /** Any so many symbols rebuild a file. Every number up to 10 divides it, so that halves to tenths are whole. */
    public static final int SYMBOLS_PER_FILE = 5_040;

    /** Lays each file's shares end to end. Counts are rounded up, so shares that added up to a file still do. */
    public static List<SymbolRange> of(List<Share> shares) {
        Map<String, Long> taken = new HashMap<>();
        List<SymbolRange> ranges = new ArrayList<>();
        for (Share share : shares) {
            long count = Math.max(1, (long) Math.ceil(share.fraction() * SYMBOLS_PER_FILE - Network.SHORTFALL));
            ranges.add(new SymbolRange(share, taken.merge(share.file().id(), count, Long::sum) - count, count));
        }
        return ranges;
    }
}
