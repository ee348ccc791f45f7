package org.vemstokes.internal.io.tiff;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The bytes of a TIFF or BigTIFF file, and its chain of pages. */
final class TiffFile implements Closeable {
    private static final int CLASSIC = 42;
    private static final int BIG = 43;

    private final RandomAccessFile file;
    private final long length;
    private ByteOrder order = ByteOrder.BIG_ENDIAN;

    TiffFile(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
        length = file.length();
    }

    /** All pages, each checked to have its data within the file, so that a cut stack is not taken for a shorter one. */
    List<TiffPage> pages() throws IOException {
        long mark = unsigned(0, 2);
        order = mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long version = unsigned(2, 2);
        if (version != CLASSIC && version != BIG) {
            throw new IOException(mark == 0x1f8b ? "a TIFF file cannot be gzipped; unpack it" : "it is no TIFF file");
        }
        int offsetBytes = version == BIG ? 8 : 4;
        List<TiffPage> pages = new ArrayList<>();
        Set<Long> visited = new HashSet<>();
        long position = unsigned(offsetBytes, offsetBytes);
        while (position != 0) {
            if (!visited.add(position)) {
                throw new IOException("its pages form a loop");
            }
            TiffPage page = new TiffPage(this, position, offsetBytes);
            page.checkData();
            pages.add(page);
            position = page.next();
        }
        return pages;
    }

    ByteOrder order() {
        return order;
    }

    long length() {
        return length;
    }

    void requireWithin(long position, long size) throws EOFException {
        if (position < 0 || size < 0 || size > length - position) {
            throw new EOFException();
        }
    }

    byte[] bytes(long position, int count) throws IOException {
        requireWithin(position, count);
        byte[] bytes = new byte[count];
        file.seek(position);
        file.readFully(bytes);
        return bytes;
    }

    long unsigned(long position, int width) throws IOException {
        return unsigned(bytes(position, width), 0, width, order);
    }

    static long unsigned(byte[] bytes, int at, int width, ByteOrder order) {
        long value = 0;
        boolean big = order.equals(ByteOrder.BIG_ENDIAN);
        for (int i = 0; i < width; i++) {
            value = (value << Byte.SIZE) | Byte.toUnsignedInt(bytes[at + (big ? i : width - 1 - i)]);
        }
        return value;
    }

    /** A part of the file. With {@code reversed}, the bits of each byte are turned round. */
    InputStream stream(long position, long size, boolean reversed) throws EOFException {
        requireWithin(position, size);
        return new Chunks() {
            private long done;

            @Override
            int refill() throws IOException {
                chunk = bytes(position + done, (int) Math.min(size - done, 1 << 16));
                done += chunk.length;
                for (int i = 0; reversed && i < chunk.length; i++) {
                    chunk[i] = (byte) (Integer.reverse(chunk[i]) >>> 24);
                }
                return chunk.length;
            }
        };
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
