package org.vemstokes.internal.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes the image of {@link ImageSamples} as a TIFF file, in the forms that other programs choose. */
final class TiffStack {
    /** A sample's value at a pixel of a page. */
    @FunctionalInterface
    interface Values {
        long at(int x, int y, int page, int sample);
    }

    private final Map<Integer, long[]> tags = new TreeMap<>();
    private ByteOrder order = LITTLE_ENDIAN;
    private int offsetBytes = 4;
    private int pages = 3;
    private boolean oneDirectory;
    private String description = "";
    private Values values = (x, y, page, sample) -> ImageSamples.value(x, y, page % 3);

    TiffStack() {
        tag(256, 5).tag(257, 4).tag(258, 8).tag(262, 1).tag(278, 3);
    }

    TiffStack tag(int number, long... content) {
        tags.put(number, content);
        return this;
    }

    private int get(int number, int fallback) {
        return tags.containsKey(number) ? (int) tags.get(number)[0] : fallback;
    }

    TiffStack bigEndian() {
        order = BIG_ENDIAN;
        return this;
    }

    TiffStack big() {
        offsetBytes = 8;
        return this;
    }

    /** Two tiles each way, of which the last reach beyond the page. */
    TiffStack tiled() {
        return tag(322, 3).tag(323, 3);
    }

    TiffStack deflated() {
        return tag(259, 8);
    }

    TiffStack packBits() {
        return tag(259, 32773);
    }

    TiffStack reversed() {
        return tag(266, 2);
    }

    TiffStack integers(int bits, int predictor) {
        return tag(258, bits).tag(317, predictor);
    }

    TiffStack floats(int bits, int predictor) {
        return integers(bits, predictor).tag(339, 3);
    }

    TiffStack colours(int samples, boolean planar) {
        return tag(262, 2).tag(277, samples).tag(284, planar ? 2 : 1);
    }

    TiffStack pages(int count) {
        pages = count;
        return this;
    }

    TiffStack oneDirectory() {
        oneDirectory = true;
        return this;
    }

    TiffStack described(String text) {
        description = text;
        return this;
    }

    TiffStack values(Values given) {
        values = given;
        return this;
    }

    Sample sample() {
        ByteBuffer file = ByteBuffer.allocate(1 << 16).order(order);
        file.putShort((short) (order.equals(LITTLE_ENDIAN) ? 0x4949 : 0x4d4d))
                .putShort((short) (offsetBytes == 4 ? 42 : 43));
        if (offsetBytes == 8) {
            file.putShort((short) 8).putShort((short) 0);
        }
        int link = file.position();
        put(file, offsetBytes, 0);
        List<Map<Integer, long[]>> directories = new ArrayList<>();
        for (int page = 0; page < pages; page++) {
            directories.add(writeData(file, page));
        }
        for (Map<Integer, long[]> directory : directories.subList(0, oneDirectory ? 1 : pages)) {
            put(file.duplicate().order(order).position(link), offsetBytes, file.position());
            link = writeDirectory(file, directory);
        }
        String name = "tiff " + order + " " + offsetBytes + " "
                + tags.entrySet().stream()
                        .map(tag -> tag.getKey() + "=" + tag.getValue()[0])
                        .toList();
        return Sample.of(name, "a.tif", Arrays.copyOf(file.array(), file.position()));
    }

    private Map<Integer, long[]> writeData(ByteBuffer file, int page) {
        boolean tiled = tags.containsKey(322);
        int width = get(322, get(256, 0));
        int height = get(323, get(278, 0));
        int planes = get(284, 1) == 2 ? get(277, 1) : 1;
        List<Long> offsets = new ArrayList<>();
        List<Long> sizes = new ArrayList<>();
        for (int plane = 0; plane < planes; plane++) {
            for (int top = 0; top < get(257, 0); top += height) {
                for (int left = 0; left < get(256, 0); left += width) {
                    ByteArrayOutputStream rows = new ByteArrayOutputStream();
                    for (int y = top; y < top + height && (tiled || y < get(257, 0)); y++) {
                        rows.writeBytes(row(left, width, y, page, plane, get(277, 1) / planes));
                    }
                    byte[] stored = compress(rows.toByteArray());
                    offsets.add((long) file.position());
                    sizes.add((long) stored.length);
                    file.put(stored);
                }
            }
        }
        Map<Integer, long[]> directory = new TreeMap<>(tags);
        directory.put(
                tiled ? 324 : 273, offsets.stream().mapToLong(Long::longValue).toArray());
        directory.put(
                tiled ? 325 : 279, sizes.stream().mapToLong(Long::longValue).toArray());
        if (page == 0 && !description.isEmpty()) {
            byte[] text = (description + "\0").getBytes(UTF_8);
            directory.put(
                    270, IntStream.range(0, text.length).mapToLong(i -> text[i]).toArray());
        }
        return directory;
    }

    private byte[] row(int left, int width, int y, int page, int plane, int stride) {
        int bits = get(258, 8);
        int predictor = get(317, 1);
        long[] words = new long[width * stride];
        Arrays.setAll(words, i -> word(values.at(left + i / stride, y, page, plane + i % stride)));
        for (int i = words.length - 1; predictor == 2 && i >= stride; i--) {
            words[i] -= words[i - stride];
        }
        byte[] row = new byte[(words.length * bits + 7) / 8];
        for (int bit = 0; bit < words.length * bits; bit++) {
            int byteOfValue = bit % bits / 8;
            int at = bit / 8;
            if (predictor == 3) {
                at = byteOfValue * words.length + bit / bits;
            } else if (bits % 8 == 0 && order.equals(LITTLE_ENDIAN)) {
                at += bits / 8 - 1 - 2 * byteOfValue;
            }
            row[at] |= (byte) (((words[bit / bits] >> (bits - 1 - bit % bits)) & 1) << (7 - bit % 8));
        }
        for (int i = row.length - 1; predictor == 3 && i >= stride; i--) {
            row[i] -= row[i - stride];
        }
        return row;
    }

    /** In half precision only 0 and 1 are written. */
    private long word(long value) {
        if (get(339, 1) != 3) {
            return value;
        }
        return switch (get(258, 0)) {
            case 16 -> value * 0x3c00;
            case 32 -> Float.floatToIntBits((float) value);
            default -> Double.doubleToLongBits((double) value);
        };
    }

    private byte[] compress(byte[] plain) {
        byte[] stored = get(259, 1) == 8 ? ImageSamples.deflate(plain) : get(259, 1) == 32773 ? runs(plain) : plain;
        for (int i = 0; get(266, 1) == 2 && i < stored.length; i++) {
            stored[i] = (byte) (Integer.reverse(stored[i]) >>> 24);
        }
        return stored;
    }

    private static byte[] runs(byte[] plain) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int at = 0;
        while (at < plain.length) {
            boolean pair = at + 1 < plain.length && plain[at] == plain[at + 1];
            out.write(pair ? -1 : 0);
            out.write(plain[at]);
            at += pair ? 2 : 1;
        }
        return out.toByteArray();
    }

    /** Returns the place of the link to the next directory. Values that do not fit in their entry follow that link. */
    private int writeDirectory(ByteBuffer file, Map<Integer, long[]> directory) {
        put(file, offsetBytes == 4 ? 2 : 8, directory.size());
        int link = file.position() + directory.size() * (4 + 2 * offsetBytes);
        ByteBuffer beyond = file.duplicate().order(order).position(link + offsetBytes);
        directory.forEach((number, content) -> {
            boolean fraction = number == 282 || number == 283;
            int width = number == 270 ? 1 : fraction ? 4 : offsetBytes;
            file.putShort(number.shortValue()).putShort((short) (fraction ? 5 : width == 1 ? 2 : width == 4 ? 4 : 16));
            put(file, offsetBytes, fraction ? 1 : content.length);
            ByteBuffer target =
                    width * content.length <= offsetBytes ? file.duplicate().order(order) : beyond;
            put(file, offsetBytes, beyond.position());
            Arrays.stream(content).forEach(value -> put(target, width, value));
        });
        file.position(beyond.position());
        return link;
    }

    private void put(ByteBuffer buffer, int width, long value) {
        for (int i = 0; i < width; i++) {
            buffer.put((byte) (value >> (8 * (order.equals(BIG_ENDIAN) ? width - 1 - i : i))));
        }
    }
}
