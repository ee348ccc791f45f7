package org.vemstokes.internal.io.vtk;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.vemstokes.internal.io.scan.Limits;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** Finds and unpacks the bytes of a VTU file's binary arrays, inline or appended. */
final class BinaryArrays {
    private final VtuDocument document;
    private final byte[] file;
    private final BinaryLayout layout;

    BinaryArrays(VtuDocument document, byte[] file) {
        this.document = document;
        this.file = file;
        this.layout = BinaryLayout.of(document.root());
    }

    /** How an array's bytes are cut up. Data that is not compressed counts as one block. */
    private record Blocks(long count, long blockSize, long totalSize) {}

    long announcedSize(XmlElement array, boolean appended) {
        return readBlocks(array, payload(array, appended)).totalSize();
    }

    /** The array's bytes, whose number the counts of the mesh dictate. */
    ByteBuffer read(XmlElement array, boolean appended, long size) {
        Payload payload = payload(array, appended);
        Blocks blocks = readBlocks(array, payload);
        if (blocks.totalSize() != size) {
            throw array.error("it announces " + blocks.totalSize() + " bytes, but the mesh's counts call for " + size);
        }
        return ByteBuffer.wrap(layout.isCompressed(array) ? inflate(array, payload, blocks) : payload.take(size))
                .order(layout.order());
    }

    private Blocks readBlocks(XmlElement array, Payload payload) {
        if (!layout.isCompressed(array)) {
            long size = withinLimit(array, header(payload));
            return new Blocks(1, size, size);
        }
        long count = withinLimit(array, header(payload));
        long blockSize = withinLimit(array, header(payload));
        long lastSize = header(payload);
        if (lastSize > blockSize) {
            throw array.error("the table of compressed blocks is damaged");
        }
        long total = count == 0 ? 0 : (count - 1) * blockSize + (lastSize == 0 ? blockSize : lastSize);
        return new Blocks(count, blockSize, withinLimit(array, total));
    }

    private static long withinLimit(XmlElement array, long size) {
        if (size > Limits.BYTES) {
            throw array.error("its header announces " + size + " bytes, beyond the limit of " + Limits.BYTES);
        }
        return size;
    }

    private Payload payload(XmlElement array, boolean appended) {
        return appended ? appendedPayload(array) : new Payload(array, array.text(), 0, true);
    }

    private Payload appendedPayload(XmlElement array) {
        if (document.appended() < 0) {
            throw array.error("the file has no AppendedData that starts with '_': it is truncated or malformed");
        }
        XmlElement data = document.root().child("AppendedData");
        String encoding = data.attribute("encoding", "base64");
        if (!encoding.equals("raw") && !encoding.equals("base64")) {
            throw data.error("the encoding " + UndeclaredText.quote(encoding) + " is unknown");
        }
        int offset = array.count("offset", "", Limits.BYTES);
        if (offset > file.length - document.appended()) {
            throw array.error("its offset lies beyond the end of the file, which is truncated");
        }
        return new Payload(array, file, document.appended() + offset, encoding.equals("base64"));
    }

    private byte[] inflate(XmlElement array, Payload payload, Blocks table) {
        long blocks = table.count();
        long blockSize = table.blockSize();
        int size = (int) table.totalSize();
        payload.require(blocks * layout.headerType().bytes());
        long[] packedSizes = new long[(int) blocks];
        long packed = 0;
        for (int i = 0; i < blocks; i++) {
            packedSizes[i] = header(payload);
            payload.require(packedSizes[i]);
            packed += packedSizes[i];
        }
        payload.require(packed);
        if (size > packed * Limits.DEFLATE_RATIO) {
            throw array.error(packed + " compressed bytes cannot hold the " + size + " bytes announced");
        }
        byte[] plain = new byte[size];
        for (int i = 0; i < blocks; i++) {
            int from = (int) (i * blockSize);
            if (!inflateBlock(payload.take(packedSizes[i]), plain, from, (int) Math.min(blockSize, size - from))) {
                throw array.error("compressed block " + i + " is damaged");
            }
        }
        return plain;
    }

    private static boolean inflateBlock(byte[] packed, byte[] plain, int from, int length) {
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(packed);
            return inflater.inflate(plain, from, length) == length
                    && inflater.inflate(new byte[1]) == 0
                    && inflater.finished();
        } catch (DataFormatException e) {
            return false;
        } finally {
            inflater.end();
        }
    }

    private long header(Payload payload) {
        return layout.header(payload.take(layout.headerType().bytes()));
    }
}
