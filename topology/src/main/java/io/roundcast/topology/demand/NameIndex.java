package io.roundcast.topology.demand;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.avro.io.Encoder;

/**
 * Numbers names from 0 in the order of their arrival. They lie side by side as UTF-8, so that summing a journal makes
 * no object for a name.
 */
final class NameIndex {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private static final int USUAL_BYTES = 48;

    /** Strangers choose the names, and must not be able to choose ones that collide. No result depends on it. */
    private static final long SALT = new SplittableRandom().nextLong();

    private byte[] text;
    private int[] starts;
    private int size;

    /** Open addressing, at most half full. A slot holds a name's hash above its number plus one, or else 0. */
    private long[] slots;

    /** With room for about so many names. */
    NameIndex(int names) {
        text = new byte[names * USUAL_BYTES];
        starts = new int[names + 1];
        slots = new long[Math.max(2, Integer.highestOneBit(names) * 4)];
    }

    int size() {
        return size;
    }

    int bytes() {
        return starts[size];
    }

    /** The number of the name in the first bytes of the array, which is {@link #size} less one if it is new. */
    int add(byte[] name, int length) {
        int hash = hash(name, length);
        int slot = slotOf(name, length, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        int start = bytes();
        if (start + length > text.length) {
            text = Arrays.copyOf(text, start + length + start / 2);
        }
        if (size + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        System.arraycopy(name, 0, text, start, length);
        starts[++size] = start + length;
        slots[slot] = (long) hash << Integer.SIZE | size;
        if (2 * size > slots.length) {
            spread();
        }
        return size - 1;
    }

    /** The name's number, or -1. */
    int find(byte[] name) {
        return (int) slots[slotOf(name, name.length, hash(name, name.length))] - 1;
    }

    String nameOf(int number) {
        return new String(text, starts[number], starts[number + 1] - starts[number], UTF_8);
    }

    byte[] bytesOf(int number) {
        return Arrays.copyOfRange(text, starts[number], starts[number + 1]);
    }

    /** As an Avro string. */
    void write(int number, Encoder out) throws IOException {
        out.writeBytes(text, starts[number], starts[number + 1] - starts[number]);
    }

    /** Keeps the room. */
    void clear() {
        Arrays.fill(slots, 0);
        size = 0;
    }

    NameIndex copy() {
        NameIndex copy = new NameIndex(0);
        copy.text = text.clone();
        copy.starts = starts.clone();
        copy.slots = slots.clone();
        copy.size = size;
        return copy;
    }

    private int slotOf(byte[] name, int length, int hash) {
        int slot = hash & (slots.length - 1);
        for (long held = slots[slot]; held != 0; held = slots[slot]) {
            int end = (int) held;
            if ((int) (held >> Integer.SIZE) == hash
                    && Arrays.equals(text, starts[end - 1], starts[end], name, 0, length)) {
                break;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private void spread() {
        long[] wider = new long[2 * slots.length];
        for (long held : slots) {
            if (held != 0) {
                int slot = (int) (held >> Integer.SIZE) & (wider.length - 1);
                while (wider[slot] != 0) {
                    slot = (slot + 1) & (wider.length - 1);
                }
                wider[slot] = held;
            }
        }
        slots = wider;
    }

    private static int hash(byte[] name, int length) {
        long hash = SALT + length;
        int at = 0;
        for (; at + Long.BYTES <= length; at += Long.BYTES) {
            hash = mix(hash ^ (long) WORDS.get(name, at));
        }
        long rest = 0;
        for (; at < length; at++) {
            rest = rest << Byte.SIZE | (name[at] & 0xFF);
        }
        return (int) mix(hash ^ rest);
    }

    private static long mix(long value) {
        long factor = 0x9E3779B97F4A7C15L;
        return Math.multiplyHigh(value, factor) ^ (value * factor);
    }
}
