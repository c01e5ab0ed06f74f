package io.roundcast.connectors.raptorq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockEncoderTest {
    private final Random random = new Random(1);

    /** The expected symbols are the output of liblcrq 0.0.1 for the same blocks. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, 9e788fe3733f488d",
        "1, 16777215, e2258bdaed979572",
        "10, 10, 840b4db7f93d7d79",
        "10, 11, 13047da424bc5470",
        "11, 11, 00f8577cf40d128a",
        "11, 65536, 73ea278733c6c755",
        "101, 101, 991c8d4c6fa98546",
        "101, 16777215, eecfa64bb4f0992d",
        "1000, 1000, e9f6e151f0720004",
        "1000, 1234567, be2c1c9602a82d67",
        "2500, 2500, 2b67873d0afb4cb9",
        "2500, 99999, 29d07fe1494a531a",
    })
    void repairSymbolsAreThoseOfLiblcrq(int sourceSymbols, int symbolId, String expected) {
        byte[] bytes = new byte[8 * sourceSymbols];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (((i + 1) * (i + 1) * 0x9e3779b1) >>> 24);
        }

        assertThat(HexFormat.of().formatHex(new TestBlock(bytes, 8).symbols(symbolId)))
                .isEqualTo(expected);
    }

    @Test
    void theFirstSymbolsAreTheSourceForEveryExtendedSizeUpToTwoThousand() {
        for (int size = 10; size < 2000; size = CodeParameters.of(size + 1).extendedSymbols()) {
            TestBlock block = TestBlock.random(size, 3, random);

            assertThat(block.symbols(IntStream.range(0, size).toArray())).isEqualTo(block.bytes);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 20})
    void theLastSymbolIsPaddedWithZeros(int lastBytes) {
        byte[] bytes = TestBlock.random(4, 21, random).bytes;
        int length = 3 * 21 + lastBytes;
        BlockEncoder encoder = BlockEncoder.of(ByteBuffer.wrap(bytes, 0, length), 21);
        TestBlock padded = new TestBlock(Arrays.copyOf(Arrays.copyOf(bytes, length), bytes.length), 21);

        assertThat(TestBlock.symbols(encoder, 21, 0, 1, 2, 3)).isEqualTo(padded.bytes);
        assertThat(TestBlock.symbols(encoder, 21, 4, 5)).isEqualTo(padded.symbols(4, 5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 13, 1400})
    void storageGivesTheSameSymbolsAndIsWrittenOnlyWhereItShouldBe(int symbolBytes) {
        TestBlock block = TestBlock.random(37, symbolBytes, random);
        int needed = BlockEncoder.storageBytes(37, symbolBytes);
        ByteBuffer source = ByteBuffer.allocateDirect(5 + block.bytes.length)
                .put(5, block.bytes)
                .position(5);
        ByteBuffer storage =
                ByteBuffer.allocateDirect(needed + 4).put(2, (byte) 7).put(3 + needed, (byte) 9);

        BlockEncoder encoder = BlockEncoder.of(source, symbolBytes, storage.position(3));

        int[] ids = IntStream.range(0, 80).toArray();
        assertThat(TestBlock.symbols(encoder, symbolBytes, ids)).isEqualTo(block.symbols(ids));
        assertThat(new int[] {source.position(), storage.position()}).containsExactly(5, 3);
        assertThat(new byte[] {storage.get(2), storage.get(3 + needed)}).containsExactly(7, 9);
    }

    @Test
    void sizesAndIdsOutOfRangeAreRefused() {
        ByteBuffer ten = ByteBuffer.allocate(10);
        BlockEncoder encoder = BlockEncoder.of(ten, 1);

        assertThatIllegalArgumentException().isThrownBy(() -> BlockEncoder.of(ByteBuffer.allocate(0), 8));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockEncoder.of(ByteBuffer.allocate(56404), 1));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockEncoder.of(ten, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockEncoder.of(ten, 65536));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockEncoder.of(ten, 1, ByteBuffer.allocate(26)));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockEncoder.storageBytes(56403, 65535));
        assertThatIllegalArgumentException().isThrownBy(() -> encoder.symbol(-1, new byte[1], 0));
        assertThatIllegalArgumentException().isThrownBy(() -> encoder.symbol(1 << 24, new byte[1], 0));
    }
}
