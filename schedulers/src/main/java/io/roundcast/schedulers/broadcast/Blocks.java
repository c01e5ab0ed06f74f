package io.roundcast.schedulers.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Items joined into blocks that air back to back and are retimed as one. The items of a block air equally often, and
 * the most wanted bundle that waits for each is the same.
 */
final class Blocks {
    private static final int SMALL_PART = 1000;

    private final Demand items;
    private final List<List<Integer>> members = new ArrayList<>();
    private final int[] blockOfItem;
    private final int[] repeats;

    Blocks(Demand items, int[] itemRepeats) {
        this.items = items;
        blockOfItem = new int[items.items()];
        Arrays.fill(blockOfItem, -1);
        // A block larger than the largest item would make the gaps of frequent items more uneven than they must be,
        // which matters little while it is a small part of all that airs.
        int largest =
                Math.max(Arrays.stream(items.packets).max().orElseThrow(), (int) (items.totalPackets() / SMALL_PART));
        for (int bundle : items.bundlesByChance()) {
            int fewest = items.fewestRepeats(bundle, itemRepeats);
            int room = 0;
            for (int item : items.bundles[bundle]) {
                if (blockOfItem[item] < 0 && itemRepeats[item] == fewest) {
                    if (items.packets[item] > room) {
                        members.add(new ArrayList<>());
                        room = largest;
                    }
                    addToLastBlock(item);
                    room -= items.packets[item];
                }
            }
        }
        for (int item = 0; item < blockOfItem.length; item++) {
            if (blockOfItem[item] < 0) {
                members.add(new ArrayList<>());
                addToLastBlock(item);
            }
        }
        repeats = members.stream().mapToInt(block -> itemRepeats[block.get(0)]).toArray();
    }

    private void addToLastBlock(int item) {
        blockOfItem[item] = members.size() - 1;
        members.get(blockOfItem[item]).add(item);
    }

    /** An order of the blocks as an order of their items. */
    int[] expand(int[] order) {
        return Arrays.stream(order)
                .flatMap(block -> members.get(block).stream().mapToInt(Integer::intValue))
                .toArray();
    }

    int[] repeats() {
        return repeats;
    }

    /** The demand with each block as one item. */
    Demand demand() {
        return Demand.ofWaits(
                members.stream()
                        .mapToInt(block -> block.stream()
                                .mapToInt(item -> items.packets[item])
                                .sum())
                        .toArray(),
                bundlesOfBlocks(),
                items.chances);
    }

    private int[][] bundlesOfBlocks() {
        int[] lastSeenIn = new int[members.size()];
        Arrays.fill(lastSeenIn, -1);
        int[][] bundles = new int[items.bundles.length][];
        for (int bundle = 0; bundle < bundles.length; bundle++) {
            int[] blocks = new int[items.bundles[bundle].length];
            int size = 0;
            for (int item : items.bundles[bundle]) {
                if (lastSeenIn[blockOfItem[item]] != bundle) {
                    lastSeenIn[blockOfItem[item]] = bundle;
                    blocks[size++] = blockOfItem[item];
                }
            }
            bundles[bundle] = size == blocks.length ? blocks : Arrays.copyOf(blocks, size);
        }
        return bundles;
    }

    /** A cycle of whole blocks as a cycle of their items. */
    Timeline expand(Timeline blocks) {
        Timeline timeline = new Timeline();
        for (int run = 0; run < blocks.runs(); run++) {
            if (blocks.item(run) == Run.IDLE) {
                timeline.add(Run.IDLE, 0, blocks.count(run));
            } else {
                members.get(blocks.item(run)).forEach(item -> timeline.add(item, 0, items.packets[item]));
            }
        }
        return timeline;
    }
}
