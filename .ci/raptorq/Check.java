import io.roundcast.connectors.raptorq.BlockDecoder;
import io.roundcast.connectors.raptorq.BlockEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Compares Roundcast's RaptorQ with liblcrq, through the driver whose path is the argument. */
public final class Check {
    private static final int UNDETERMINED = 3;

    /** liblcrq takes time with about the cube of a block's symbols, which rules out larger blocks. */
    private static final int[] LARGER_BLOCKS = {100, 101, 102, 160, 255, 256, 257, 300, 500, 777, 1000, 1700};

    /** liblcrq takes only multiples of four. */
    private static final int[] SYMBOL_BYTES = {4, 36, 64, 1400};

    private final Random random = new Random(6330);
    private final String driver;

    private Check(String driver) {
        this.driver = driver;
    }

    public static void main(String[] args) throws Exception {
        Check check = new Check(args[0]);
        int[] sizes = IntStream.concat(IntStream.rangeClosed(1, 60), IntStream.of(LARGER_BLOCKS))
                .toArray();
        for (int size : sizes) {
            check.block(size, SYMBOL_BYTES[size % SYMBOL_BYTES.length]);
        }
        System.out.println("raptorq: " + sizes.length + " blocks have liblcrq's symbols, and decode both ways");
    }

    private void block(int sourceSymbols, int symbolBytes) throws Exception {
        byte[] block = new byte[sourceSymbols * symbolBytes];
        random.nextBytes(block);
        int[] ids = receivedIds(sourceSymbols);
        BlockEncoder encoder = BlockEncoder.of(ByteBuffer.wrap(block), symbolBytes);
        byte[] ours = new byte[ids.length * symbolBytes];
        for (int i = 0; i < ids.length; i++) {
            encoder.symbol(ids[i], ours, i * symbolBytes);
        }
        byte[] theirs = lcrq("encode", sourceSymbols, symbolBytes, ids, block);
        String name = sourceSymbols + " symbols of " + symbolBytes + " bytes: ";
        expect(name + "the symbols differ", ours, theirs);
        expect(
                name + "Roundcast does not decode liblcrq's symbols",
                block,
                BlockDecoder.decode(sourceSymbols, symbolBytes, ids, ByteBuffer.wrap(theirs)));
        expect(
                name + "liblcrq does not decode Roundcast's symbols",
                block,
                lcrq("decode", sourceSymbols, symbolBytes, ids, ours));
    }

    /** About two thirds of the source symbols, the first repair symbols, the last one and two others, shuffled. */
    private int[] receivedIds(int sourceSymbols) {
        List<Integer> ids = new ArrayList<>();
        int nextRepairId = sourceSymbols;
        for (int id = 0; id < sourceSymbols; id++) {
            ids.add(id == 0 || random.nextInt(3) == 0 ? nextRepairId++ : id);
        }
        random.ints(nextRepairId, BlockEncoder.MAX_SYMBOL_ID).distinct().limit(2).forEach(ids::add);
        ids.add(BlockEncoder.MAX_SYMBOL_ID);
        Collections.shuffle(ids, random);
        return ids.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the driver's output, or null if liblcrq cannot solve the block. */
    private byte[] lcrq(String action, int sourceSymbols, int symbolBytes, int[] ids, byte[] input)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(driver, action, "" + sourceSymbols, "" + symbolBytes));
        IntStream.of(ids).forEach(id -> command.add("" + id));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input);
        }
        byte[] output = process.getInputStream().readAllBytes();
        int status = process.waitFor();
        if (status != 0 && status != UNDETERMINED) {
            throw new IOException("the driver ended with status " + status);
        }
        return status == 0 ? output : null;
    }

    private static void expect(String failure, byte[] expected, byte[] actual) {
        if (!Arrays.equals(expected, actual)) {
            System.err.println("raptorq: " + failure);
            System.exit(1);
        }
    }
}
