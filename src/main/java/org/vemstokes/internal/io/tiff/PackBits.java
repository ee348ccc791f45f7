package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Undoes run-length compression: a count, then that many bytes, or one byte to repeat. */
final class PackBits extends Chunks {
    private static final int LONGEST_RUN = 128;

    private final InputStream packed;

    PackBits(InputStream packed) {
        this.packed = packed;
        chunk = new byte[LONGEST_RUN];
    }

    @Override
    int refill() throws IOException {
        int count = packed.read();
        while (count == LONGEST_RUN) {
            count = packed.read();
        }
        if (count < LONGEST_RUN) {
            return packed.readNBytes(chunk, 0, count + 1);
        }
        int repeated = packed.read();
        int length = repeated < 0 ? 0 : 257 - count;
        Arrays.fill(chunk, 0, length, (byte) repeated);
        return length;
    }
}
