package org.vemstokes.internal.io.scan;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A buffered stream without the JDK's lock on every byte, which would take most of the time of a large text. */
@SuppressWarnings("InputStreamSlowMultibyteRead") // The parent reads arrays in bulk.
final class ByteStream extends BufferedInputStream {
    ByteStream(InputStream in) {
        super(in, 1 << 16);
    }

    @Override
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // One thread reads a file.
    public int read() throws IOException {
        return pos < count ? Byte.toUnsignedInt(buf[pos++]) : super.read();
    }

    byte[] peek(int length) throws IOException {
        mark(length);
        byte[] start = readNBytes(length);
        reset();
        return start;
    }
}
