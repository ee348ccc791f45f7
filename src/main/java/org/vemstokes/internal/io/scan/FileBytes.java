package org.vemstokes.internal.io.scan;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;

/** Loads a file and undoes what wraps its content: gzip, a byte-order mark, UTF-16 or UTF-32. */
public final class FileBytes {
    private static final int BUFFER = 1 << 16;
    private static final int LARGEST_WIDE = 1 << 26;

    private FileBytes() {}

    static byte[] load(Path file) {
        byte[] bytes = read(file);
        return narrow(startsWith(bytes, 0x1f, 0x8b) ? gunzip(file, bytes, Limits.BYTES) : bytes);
    }

    /** The bytes of {@link #load} as a stream. Only text in a wide encoding is held whole. */
    public static InputStream stream(Path file) throws IOException {
        ByteStream in = new ByteStream(Files.newInputStream(file));
        try {
            if (startsWith(in.peek(2), 0x1f, 0x8b)) {
                in = new ByteStream(new GZIPInputStream(in, BUFFER));
            }
            byte[] start = in.peek(4);
            if (wideCharset(start) != null && Files.size(file) < LARGEST_WIDE) {
                byte[] narrow = narrow(in.readNBytes(LARGEST_WIDE));
                in.close();
                return new ByteArrayInputStream(narrow);
            }
            in.skipNBytes(startsWith(start, 0xef, 0xbb, 0xbf) ? 3 : 0);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Whether {@link #stream} gives other bytes than the file's own. */
    public static boolean isWrapped(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(4);
            return startsWith(start, 0x1f, 0x8b) || startsWith(start, 0xef, 0xbb, 0xbf) || wideCharset(start) != null;
        }
    }

    /** Binary data, whose first bytes may look like anything, so that the caller must say whether it is gzipped. */
    public static InputStream rawStream(Path file, boolean gzipped) throws IOException {
        InputStream in = new ByteStream(Files.newInputStream(file));
        try {
            return gzipped ? new GZIPInputStream(in, BUFFER) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static byte[] read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(file + (Files.exists(file) ? ": not a regular file" : ": no such file"));
        }
        try {
            long size = Files.size(file);
            if (size > Limits.BYTES) {
                throw new InvalidInputException(file + ": its " + size + " bytes exceed the limit of " + Limits.BYTES);
            }
            return Files.readAllBytes(file);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** Measures first, because the size that a gzip file declares is neither complete nor trustworthy. */
    static byte[] gunzip(Path file, byte[] packed, int limit) {
        long size = 0;
        try (InputStream measuring = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER);
                InputStream filling = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
            byte[] scratch = new byte[BUFFER];
            for (int read = measuring.read(scratch); read >= 0; read = measuring.read(scratch)) {
                size += read;
                if (size > limit) {
                    throw new InvalidInputException(
                            file + ": decompresses to more than the limit of " + limit + " bytes");
                }
            }
            byte[] bytes = new byte[(int) size];
            filling.readNBytes(bytes, 0, bytes.length);
            return bytes;
        } catch (IOException e) {
            throw new InvalidInputException(
                    file + ", after " + size + " decompressed bytes: the gzip data is truncated or damaged", e);
        }
    }

    private static byte[] narrow(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        byte[] narrow = wide == null ? bytes : new String(bytes, wide).getBytes(UTF_8);
        return startsWith(narrow, 0xef, 0xbb, 0xbf) ? Arrays.copyOfRange(narrow, 3, narrow.length) : narrow;
    }

    /** Every format starts with an ASCII character, so zeros beside it show a wide encoding even without a mark. */
    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (bytes.length < 4) {
            return null;
        }
        if (startsWith(bytes, 0, 0)) {
            return Charset.forName("UTF-32BE");
        }
        if (bytes[2] == 0 && bytes[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0xfe, 0xff) || bytes[0] == 0) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xff, 0xfe) || bytes[1] == 0 ? UTF_16LE : null;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
