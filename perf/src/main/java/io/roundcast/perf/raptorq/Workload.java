package io.roundcast.perf.raptorq;

import com.sun.management.OperatingSystemMXBean;
import io.roundcast.connectors.raptorq.BlockDecoder;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/** A random block and the symbols of it that arrive. It times Roundcast on them, and hands them to the peers. */
final class Workload {
    static final int SYMBOL_BYTES = 1400;

    private static final OperatingSystemMXBean SYSTEM =
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);

    private final byte[] block;
    private final int[] receivedIds;
    private final byte[] received;
    private final byte[] encoded;

    /** The number of symbols is a multiple of ten. */
    Workload(int sourceSymbols) {
        block = new byte[sourceSymbols * SYMBOL_BYTES];
        new Random(sourceSymbols).nextBytes(block);
        encoded = new byte[block.length + block.length / 10];
        encode();
        receivedIds = new int[sourceSymbols];
        received = new byte[block.length];
        for (int i = 0; i < sourceSymbols; i++) {
            receivedIds[i] = i % 10 == 3 ? sourceSymbols + i / 10 : i;
            System.arraycopy(encoded, receivedIds[i] * SYMBOL_BYTES, received, i * SYMBOL_BYTES, SYMBOL_BYTES);
        }
    }

    double megabytes() {
        return block.length / 1e6;
    }

    /** Returns the CPU seconds for one block. They are those of the whole process, so they include collecting garbage. */
    double cpuSeconds(Action action, Duration duration) {
        long began = SYSTEM.getProcessCpuTime();
        long deadline = System.nanoTime() + duration.toNanos();
        int blocks = 0;
        byte[] output;
        do {
            output = action == Action.ENCODE ? encode() : decode();
            blocks++;
        } while (System.nanoTime() - deadline < 0);
        double seconds = (SYSTEM.getProcessCpuTime() - began) / 1e9 / blocks;
        if (!Arrays.equals(block, 0, block.length, output, 0, block.length)) {
            throw new IllegalStateException("the block is wrong");
        }
        return seconds;
    }

    /** Writes the files that a peer reads, and returns the arguments that lcrq-speed.c describes. */
    List<String> peerArguments(Action action, Duration duration, Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                action.word(),
                Integer.toString(SYMBOL_BYTES),
                Double.toString(duration.toMillis() / 1e3),
                Files.write(folder.resolve("block"), block).toString(),
                Files.write(folder.resolve("symbols"), received).toString()));
        Arrays.stream(receivedIds).mapToObj(Integer::toString).forEach(arguments::add);
        return arguments;
    }

    private byte[] encode() {
        BlockEncoder encoder = BlockEncoder.of(ByteBuffer.wrap(block), SYMBOL_BYTES);
        System.arraycopy(block, 0, encoded, 0, block.length);
        for (int offset = block.length; offset < encoded.length; offset += SYMBOL_BYTES) {
            encoder.symbol(offset / SYMBOL_BYTES, encoded, offset);
        }
        return encoded;
    }

    private byte[] decode() {
        return Objects.requireNonNull(
                BlockDecoder.decode(receivedIds.length, SYMBOL_BYTES, receivedIds, ByteBuffer.wrap(received)));
    }
}
