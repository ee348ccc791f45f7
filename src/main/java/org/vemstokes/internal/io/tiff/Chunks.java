package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose bytes come some at a time, as a decoder makes them. */
abstract class Chunks extends InputStream {
    byte[] chunk = {};
    private int at;
    private int end;

    /** Puts the next bytes at the start of the chunk and returns their number, which is 0 only at the end. */
    abstract int refill() throws IOException;

    private boolean hasMore() throws IOException {
        if (at == end) {
            end = refill();
            at = 0;
        }
        return at < end;
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? Byte.toUnsignedInt(chunk[at++]) : -1;
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, end - at);
        System.arraycopy(chunk, at, bytes, from, count);
        at += count;
        return count;
    }
}
