package org.vemstokes.internal.io.image;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The directory of one page of a TIFF file. The JDK's reader takes a cut stack for a shorter one, so the directories
 * are followed here.
 */
final class TiffPage {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int DESCRIPTION = 270;
    static final int CHANNELS = 277;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int SAMPLE_FORMAT = 339;
    static final int DEPTH = 32997;

    private static final int STRIP_OFFSETS = 273;
    private static final int STRIP_SIZES = 279;
    private static final int TILE_OFFSETS = 324;
    private static final int TILE_SIZES = 325;
    private static final int ENTRY_BYTES = 12;
    private static final int LONGEST_DESCRIPTION = 1 << 12;

    /** Where a tag's values are, and the bytes that each takes. */
    record Field(long position, int width, long count) {}

    private final ImageInputStream in;
    private final Map<Integer, Field> fields = new HashMap<>();
    private final long next;

    private TiffPage(ImageInputStream in, long position) throws IOException {
        this.in = in;
        in.seek(position);
        int entries = in.readUnsignedShort();
        ByteBuffer table = ByteBuffer.allocate(entries * ENTRY_BYTES).order(in.getByteOrder());
        in.readFully(table.array());
        next = in.readUnsignedInt();
        for (int at = 0; at < table.capacity(); at += ENTRY_BYTES) {
            int type = table.getShort(at + 2);
            int width = type == 3 || type == 8 ? 2 : type == 4 || type == 9 ? 4 : 1;
            long count = Integer.toUnsignedLong(table.getInt(at + 4));
            long values = count * width <= 4 ? position + 2 + at + 8 : Integer.toUnsignedLong(table.getInt(at + 8));
            fields.put(Short.toUnsignedInt(table.getShort(at)), new Field(values, width, count));
        }
    }

    /** All pages, each checked to have its data within the file. */
    static List<TiffPage> all(ImageInputStream in) throws IOException {
        int mark = in.readUnsignedShort();
        in.setByteOrder(mark == 0x4949 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int version = in.readUnsignedShort();
        if (version != 42) {
            throw new IOException(
                    version == 43 ? "BigTIFF is not supported; save it as MetaImage" : "it is no TIFF file");
        }
        List<TiffPage> pages = new ArrayList<>();
        Set<Long> visited = new HashSet<>();
        long position = in.readUnsignedInt();
        while (position != 0) {
            if (!visited.add(position)) {
                throw new IOException("its pages form a loop");
            }
            TiffPage page = new TiffPage(in, position);
            page.checkData(STRIP_OFFSETS, STRIP_SIZES);
            page.checkData(TILE_OFFSETS, TILE_SIZES);
            pages.add(page);
            position = page.next;
        }
        return pages;
    }

    private void checkData(int offsetsTag, int sizesTag) throws IOException {
        Field offsets = fields.get(offsetsTag);
        Field sizes = fields.get(sizesTag);
        long length = in.length();
        for (long i = 0; offsets != null && sizes != null && i < Math.min(offsets.count, sizes.count); i++) {
            if (value(offsets, i) + value(sizes, i) > length) {
                throw new EOFException();
            }
        }
    }

    @Nullable
    Field field(int tag) {
        return fields.get(tag);
    }

    int number(int tag, int fallback) throws IOException {
        Field field = fields.get(tag);
        return field == null ? fallback : (int) value(field, 0);
    }

    String description() throws IOException {
        Field field = fields.get(DESCRIPTION);
        if (field == null) {
            return "";
        }
        byte[] text = new byte[(int) Math.min(field.count, LONGEST_DESCRIPTION)];
        in.seek(field.position);
        in.readFully(text);
        return new String(text, StandardCharsets.ISO_8859_1);
    }

    private long value(Field field, long index) throws IOException {
        in.seek(field.position + index * field.width);
        return field.width == 4
                ? in.readUnsignedInt()
                : field.width == 2 ? in.readUnsignedShort() : in.readUnsignedByte();
    }
}
