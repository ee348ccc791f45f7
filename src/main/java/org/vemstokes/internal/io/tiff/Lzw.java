package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.io.InputStream;

/** Undoes TIFF's LZW compression. Each entry of its table is an earlier one and a last byte. */
final class Lzw extends Chunks {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int ENTRIES = 4096;
    private static final int NONE = -1;

    private final InputStream packed;
    private final short[] prefix = new short[ENTRIES];
    private final short[] length = new short[ENTRIES];
    private final byte[] last = new byte[ENTRIES];
    private int free = END + 1;
    private int previous = NONE;
    private int bits;
    private int bitCount;

    Lzw(InputStream packed) {
        this.packed = packed;
        chunk = new byte[ENTRIES];
        for (int code = 0; code < CLEAR; code++) {
            length[code] = 1;
            last[code] = (byte) code;
        }
    }

    @Override
    int refill() throws IOException {
        int code = nextCode();
        for (; code == CLEAR; code = nextCode()) {
            free = END + 1;
            previous = NONE;
        }
        if (code == END) {
            return 0;
        }
        if (code > free || (code == free && previous == NONE)) {
            throw new IOException("its LZW data is damaged");
        }
        int count = spell(code == free ? previous : code);
        if (code == free) {
            // The entry that this very step makes.
            chunk[count++] = chunk[0];
        }
        if (previous != NONE && free < ENTRIES) {
            prefix[free] = (short) previous;
            length[free] = (short) (length[previous] + 1);
            last[free++] = chunk[0];
        }
        previous = code;
        return count;
    }

    private int spell(int code) {
        int entry = code;
        for (int i = length[code] - 1; i >= 0; i--) {
            chunk[i] = last[entry];
            entry = prefix[entry];
        }
        return length[code];
    }

    /** Codes grow wider one entry before they must. */
    private int nextCode() throws IOException {
        int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
        for (; bitCount < width; bitCount += Byte.SIZE) {
            int next = packed.read();
            if (next < 0) {
                return END;
            }
            bits = (bits << Byte.SIZE) | next;
        }
        bitCount -= width;
        return (bits >> bitCount) & ((1 << width) - 1);
    }
}
