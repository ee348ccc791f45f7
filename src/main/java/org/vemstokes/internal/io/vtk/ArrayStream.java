package org.vemstokes.internal.io.vtk;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** The plain bytes of one binary DataArray, decoded and inflated as they are read. */
final class ArrayStream extends InputStream {
    private final InputStream file;
    private final BinaryLayout layout;
    private final @Nullable Base64Bits base64;
    private final @Nullable Inflater inflater;
    private final byte[] packed = new byte[1 << 14];
    /** The stored bytes that are not yet read. */
    private long left;

    ArrayStream(XmlElement array, BinaryLayout layout, InputStream file, boolean inBase64) throws IOException {
        this.file = file;
        this.layout = layout;
        this.base64 = inBase64 ? new Base64Bits(array) : null;
        boolean compressed = layout.isCompressed(array);
        long first = header();
        if (compressed) {
            // The plain sizes of the blocks come first. Each block marks its own end, so only the sum is needed.
            header();
            header();
            for (long block = 0; block < first; block++) {
                left += header();
            }
        } else {
            left = first;
        }
        this.inflater = compressed ? new Inflater() : null;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (inflater == null) {
            return readStored(bytes, from, length);
        }
        try {
            while (true) {
                int count = inflater.inflate(bytes, from, length);
                if (count > 0) {
                    return count;
                }
                if (inflater.needsDictionary()) {
                    throw new DataFormatException();
                }
                if (!refill(inflater)) {
                    return -1;
                }
            }
        } catch (DataFormatException e) {
            throw new IOException("a compressed block is damaged", e);
        }
    }

    /** Gives the inflater what followed its last block, or else more of the file. */
    private boolean refill(Inflater blocks) throws IOException {
        int unread = blocks.getRemaining();
        if (blocks.finished()) {
            blocks.reset();
        }
        if (unread == 0) {
            unread = (int) Math.min(left, packed.length);
            if (unread <= 0) {
                return false;
            }
            readStored(packed, packed.length - unread, unread);
        }
        blocks.setInput(packed, packed.length - unread, unread);
        return true;
    }

    @Override
    public long skip(long count) throws IOException {
        if (inflater != null || base64 != null) {
            return super.skip(count);
        }
        long skipped = file.skip(Math.min(count, left));
        left -= skipped;
        return skipped;
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
        }
    }

    private int readStored(byte[] bytes, int from, int length) throws IOException {
        if (left <= 0) {
            return -1;
        }
        int count = (int) Math.min(length, left);
        fill(bytes, from, count);
        left -= count;
        return count;
    }

    private long header() throws IOException {
        byte[] bytes = new byte[layout.headerType().bytes()];
        fill(bytes, 0, bytes.length);
        return layout.header(bytes);
    }

    private void fill(byte[] bytes, int from, int count) throws IOException {
        int filled = base64 == null ? file.readNBytes(bytes, from, count) : 0;
        while (filled < count) {
            int symbol = file.read();
            if (base64 == null || symbol < 0 || symbol == '<') {
                throw new EOFException();
            }
            int decoded = base64.add(symbol);
            if (decoded >= 0) {
                bytes[from + filled++] = (byte) decoded;
            }
        }
    }
}
