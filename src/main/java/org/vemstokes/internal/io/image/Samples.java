package org.vemstokes.internal.io.image;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Syntax;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** The values of an image in the order of its file: x fastest, then y, then z. */
public abstract class Samples {
    private static final int CHUNK = 1 << 16;

    abstract double next() throws IOException;

    abstract void skip(long count) throws IOException;

    /** Reads to the end, and returns how much there was: bytes of binary data, or numbers of a text. */
    public abstract long rest() throws IOException;

    /** Puts the values that lie in a block. The others are passed, so that a cut is found wherever it is. */
    public final void copy(VoxelBlock stored, VoxelBlock block, VoxelSink sink) throws IOException {
        VoxelBlock wanted = stored.within(block);
        long at = 0;
        for (int z = wanted.z0(); !wanted.isEmpty() && z < wanted.z1(); z++) {
            for (int y = wanted.y0(); y < wanted.y1(); y++) {
                long row = (long) (z - stored.z0()) * stored.size(1) + y - stored.y0();
                long start = row * stored.size(0) + wanted.x0() - stored.x0();
                skip(start - at);
                for (int x = wanted.x0(); x < wanted.x1(); x++) {
                    sink.put(x, y, z, next());
                }
                at = start + wanted.size(0);
            }
        }
        skip((long) stored.count() - at);
    }

    public static Samples binary(InputStream in, NumberType type, ByteOrder order) {
        ByteBuffer buffer = ByteBuffer.allocate(CHUNK).order(order).limit(0);
        return new Samples() {
            @Override
            double next() throws IOException {
                if (buffer.remaining() < type.bytes()) {
                    buffer.clear().limit(in.readNBytes(buffer.array(), 0, CHUNK));
                    if (buffer.remaining() < type.bytes()) {
                        throw new EOFException();
                    }
                }
                int at = buffer.position();
                buffer.position(at + type.bytes());
                return type.real(buffer, at);
            }

            @Override
            void skip(long count) throws IOException {
                long bytes = count * type.bytes();
                int buffered = (int) Math.min(bytes, buffer.remaining());
                buffer.position(buffer.position() + buffered);
                in.skipNBytes(bytes - buffered);
            }

            @Override
            public long rest() throws IOException {
                return buffer.remaining() + in.transferTo(OutputStream.nullOutputStream());
            }
        };
    }

    /** Eight values a byte, from its highest bit. */
    public static Samples bits(InputStream in) {
        Samples bytes = binary(in, NumberType.UINT8, ByteOrder.BIG_ENDIAN);
        return new Samples() {
            private int current;
            private int unread;

            @Override
            double next() throws IOException {
                if (unread == 0) {
                    current = (int) bytes.next();
                    unread = Byte.SIZE;
                }
                unread--;
                return (current >> unread) & 1;
            }

            @Override
            void skip(long count) throws IOException {
                long wholeBytes = Math.max(0, count - unread) / Byte.SIZE;
                long left = count - wholeBytes * Byte.SIZE;
                bytes.skip(wholeBytes);
                for (; left > 0; left--) {
                    next();
                }
            }

            @Override
            public long rest() throws IOException {
                return bytes.rest();
            }
        };
    }

    /** Numbers between white space, up to the end of the stream or an XML tag. */
    public static Samples text(InputStream in) {
        byte[] token = new byte[400];
        return new Samples() {
            private boolean ended;

            private int readToken() throws IOException {
                int length = 0;
                while (!ended && length < token.length) {
                    int b = in.read();
                    ended = b < 0 || b == '<';
                    if (!ended && !Syntax.isSpace(b)) {
                        token[length++] = (byte) b;
                    } else if (length > 0) {
                        break;
                    }
                }
                return length;
            }

            @Override
            double next() throws IOException {
                int length = readToken();
                if (length == 0) {
                    throw new EOFException();
                }
                try {
                    return Decimals.parse(token, 0, length);
                } catch (NumberFormatException e) {
                    String found = new String(token, 0, length, StandardCharsets.UTF_8);
                    throw new IOException("expected a number but found " + UndeclaredText.quote(found), e);
                }
            }

            @Override
            void skip(long count) throws IOException {
                for (long i = 0; i < count; i++) {
                    if (readToken() == 0) {
                        throw new EOFException();
                    }
                }
            }

            @Override
            public long rest() throws IOException {
                long count = 0;
                while (readToken() > 0) {
                    count++;
                }
                return count;
            }
        };
    }
}
