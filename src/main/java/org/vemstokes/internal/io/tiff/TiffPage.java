package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** The directory of one page. Values stay in the file until they are asked for. */
final class TiffPage {
    private static final int MOST_FIELDS = 0xffff;
    private static final int LONGEST_DESCRIPTION = 1 << 24;
    private static final int RATIONAL = 5;

    private record Field(int type, long count, long position) {}

    private final TiffFile file;
    private final Map<Integer, Field> fields = new HashMap<>();
    /** tifffile writes its own description after the user's. */
    private final List<Field> descriptions = new ArrayList<>();

    private final long next;

    TiffPage(TiffFile file, long position, int offsetBytes) throws IOException {
        this.file = file;
        int countBytes = offsetBytes == 4 ? 2 : 8;
        int entryBytes = 4 + 2 * offsetBytes;
        long entries = file.unsigned(position, countBytes);
        if (entries < 0 || entries > MOST_FIELDS) {
            throw new IOException("a page announces " + Long.toUnsignedString(entries) + " fields");
        }
        int end = (int) entries * entryBytes;
        byte[] table = file.bytes(position + countBytes, end + offsetBytes);
        ByteOrder order = file.order();
        for (int at = 0; at < end; at += entryBytes) {
            int tag = (int) TiffFile.unsigned(table, at, 2, order);
            int type = (int) TiffFile.unsigned(table, at + 2, 2, order);
            long count = TiffFile.unsigned(table, at + 4, offsetBytes, order);
            int values = at + 4 + offsetBytes;
            boolean inline = count <= offsetBytes / width(type);
            Field field = new Field(
                    type,
                    count,
                    inline ? position + countBytes + values : TiffFile.unsigned(table, values, offsetBytes, order));
            if (count > 0 && tag == Tag.DESCRIPTION.number) {
                descriptions.add(field);
            } else if (count > 0) {
                fields.put(tag, field);
            }
        }
        next = TiffFile.unsigned(table, end, offsetBytes, order);
    }

    private static int width(int type) {
        return switch (type) {
            case 3, 8 -> 2;
            case 4, 9, 11, 13 -> 4;
            case RATIONAL, 10, 12, 16, 17, 18 -> 8;
            default -> 1;
        };
    }

    TiffFile file() {
        return file;
    }

    long next() {
        return next;
    }

    boolean isTiled() {
        return count(Tag.TILE_WIDTH) > 0;
    }

    /** The number of strips or tiles. */
    long segments() {
        return count(offsets());
    }

    long offset(long segment) throws IOException {
        return value(offsets(), segment);
    }

    /** Old writers leave the sizes out. */
    long size(long segment) throws IOException {
        Tag sizes = count(Tag.TILE_SIZES) > 0 ? Tag.TILE_SIZES : Tag.STRIP_SIZES;
        return count(sizes) > 0 ? value(sizes, segment) : file.length() - offset(segment);
    }

    private Tag offsets() {
        return count(Tag.TILE_OFFSETS) > 0 ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS;
    }

    void checkData() throws IOException {
        for (long segment = 0; segment < segments(); segment++) {
            file.requireWithin(offset(segment), size(segment));
        }
    }

    long count(Tag tag) {
        Field field = fields.get(tag.number);
        return field == null ? 0 : field.count;
    }

    /** The first value, held to the range of an int. */
    int number(Tag tag, int fallback) throws IOException {
        long value = count(tag) == 0 ? fallback : value(tag, 0);
        return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
    }

    long value(Tag tag, long index) throws IOException {
        Field field = fields.get(tag.number);
        if (field == null || index >= field.count) {
            throw new IOException("a page has too few values in its field " + tag.number + ", " + tag);
        }
        return file.unsigned(field.position + index * width(field.type), width(field.type));
    }

    /** A fraction, or NaN if the page has none. */
    double ratio(Tag tag) throws IOException {
        Field field = fields.get(tag.number);
        return field == null || field.type != RATIONAL
                ? Double.NaN
                : (double) file.unsigned(field.position, 4) / (double) file.unsigned(field.position + 4, 4);
    }

    List<String> descriptions() throws IOException {
        List<String> texts = new ArrayList<>();
        for (Field field : descriptions.subList(0, Math.min(2, descriptions.size()))) {
            byte[] text = file.bytes(field.position, (int) Math.min(field.count, LONGEST_DESCRIPTION));
            texts.add(UndeclaredText.decode(text, unused -> {}).replace('\0', '\n'));
        }
        return texts;
    }
}
