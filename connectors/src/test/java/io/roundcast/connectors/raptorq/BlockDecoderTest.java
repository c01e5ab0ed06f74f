package io.roundcast.connectors.raptorq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockDecoderTest {
    private final Random random = new Random(2);

    @Test
    void everySmallBlockSurvivesAnyShareOfLosses() {
        for (int size = 1; size <= 300; size++) {
            TestBlock block = TestBlock.random(size, 1 + size % 19, random);

            assertThat(block.decodeFrom(TestBlock.survivors(size + 2, 0.95 * random.nextDouble(), random)))
                    .as("%d symbols", size)
                    .isEqualTo(block.bytes);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 8000, BlockEncoder.MAX_SOURCE_SYMBOLS})
    void aLargeBlockSurvivesLosses(int size) {
        TestBlock block = TestBlock.random(size, 5, random);

        assertThat(block.decodeFrom(TestBlock.survivors(size + 2, 0.3, random))).isEqualTo(block.bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 1399, 1400, 65535})
    void symbolsMayHaveAnySize(int symbolBytes) {
        TestBlock block = TestBlock.random(11, symbolBytes, random);

        assertThat(block.decodeFrom(TestBlock.survivors(13, 0.5, random))).isEqualTo(block.bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 12, 30, 2000})
    void repairSymbolsAloneAreEnoughWithAnySurplus(int surplus) {
        TestBlock block = TestBlock.random(200, 16, random);
        int[] ids = IntStream.range(0, 200 + surplus)
                .map(i -> BlockEncoder.MAX_SYMBOL_ID - i)
                .toArray();

        assertThat(block.decodeFrom(ids)).isEqualTo(block.bytes);
    }

    @Test
    void symbolsOfHighDegreeAloneAreDecodedThoughLittleCanBePeeled() {
        TestBlock block = TestBlock.random(500, 8, random);
        CodeParameters code = CodeParameters.of(500);
        int[] ids = IntStream.iterate(500, id -> id + 1)
                .filter(id -> EncodingRow.write(code, code.internalId(id), new int[EncodingRow.MAX_COLUMNS], 0) > 25)
                .limit(502)
                .toArray();

        assertThat(block.decodeFrom(ids)).isEqualTo(block.bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 11, 101})
    void withNoSurplusAboutOneBlockInAHundredFailsAtMost(int size) {
        TestBlock block = TestBlock.random(size, 1, random);

        long failures = IntStream.range(0, 3000)
                .filter(trial -> block.decodeFrom(TestBlock.survivors(size, 0.5, random)) == null)
                .count();

        assertThat(failures).isBetween(1L, 30L);
    }

    /** When the block is an identity matrix, each symbol shows its own coefficients of the source symbols. */
    @ParameterizedTest
    @ValueSource(ints = {3, 10, 19})
    void decodingFailsExactlyWhenTheSymbolsAreLinearlyDependent(int size) {
        byte[] identity = new byte[size * size];
        IntStream.range(0, size).forEach(i -> identity[i * size + i] = 1);
        TestBlock block = new TestBlock(identity, size);
        int dependent = 0;
        for (int trial = 0; trial < 3000; trial++) {
            int[] ids = TestBlock.survivors(size, 0.95, random);
            boolean fullRank =
                    isInvertible(IntStream.of(ids).mapToObj(block::symbols).toArray(byte[][]::new));

            assertThat(block.decodeFrom(ids)).isEqualTo(fullRank ? identity : null);
            dependent += fullRank ? 0 : 1;
        }
        assertThat(dependent).isPositive();
    }

    @Test
    void tooFewSymbolsGiveNothing() {
        TestBlock block = TestBlock.random(20, 4, random);

        assertThat(block.decodeFrom(TestBlock.survivors(19, 0.2, random))).isNull();
        assertThat(block.decodeFrom()).isNull();
    }

    @Test
    void repairSymbolsAreIgnoredWhenAllSourceSymbolsArePresent() {
        byte[] symbols = {99, 99, 30, 99, 10, 20};
        ByteBuffer buffer = ByteBuffer.wrap(symbols).position(1).asReadOnlyBuffer();

        assertThat(BlockDecoder.decode(3, 1, new int[] {7, 2, 3, 0, 1}, buffer)).containsExactly(10, 20, 30);
        assertThat(buffer.position()).isEqualTo(1);
    }

    @Test
    void symbolsThatContradictEachOtherGiveABlockOfTheRightLength() {
        for (int size = 1; size < 100; size++) {
            int[] ids = TestBlock.survivors(size + 20, 0.5, random);
            byte[] noise = new byte[9 * ids.length];
            random.nextBytes(noise);

            assertThat(BlockDecoder.decode(size, 9, ids, ByteBuffer.wrap(noise)))
                    .hasSize(9 * size);
        }
    }

    @Test
    void aShortBufferOrAnIdOutOfRangeIsRefused() {
        ByteBuffer four = ByteBuffer.allocate(4);

        assertThatIllegalArgumentException().isThrownBy(() -> BlockDecoder.decode(1, 4, new int[] {0, 1}, four));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockDecoder.decode(1, 4, new int[] {-1}, four));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockDecoder.decode(1, 4, new int[] {1 << 24}, four));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockDecoder.decode(0, 4, new int[] {0}, four));
    }

    /** Plain Gaussian elimination, which overwrites the rows. */
    private static boolean isInvertible(byte[][] rows) {
        for (int done = 0; done < rows.length; done++) {
            byte[] pivot = rows[done];
            int column = IntStream.range(0, pivot.length)
                    .filter(i -> pivot[i] != 0)
                    .findFirst()
                    .orElse(-1);
            if (column < 0) {
                return false;
            }
            for (int later = done + 1; later < rows.length; later++) {
                int factor = Gf256.multiply(rows[later][column] & 255, Gf256.inverse(pivot[column] & 255));
                for (int i = 0; i < pivot.length; i++) {
                    rows[later][i] ^= (byte) Gf256.multiply(factor, pivot[i] & 255);
                }
            }
        }
        return true;
    }
}
