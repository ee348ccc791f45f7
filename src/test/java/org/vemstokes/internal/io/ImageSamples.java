package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;

/** One image of 5 by 4 by 3 voxels, with no symmetry, in each format. Pores are 0 and the solid is 1. */
final class ImageSamples {
    private ImageSamples() {}

    static int value(int x, int y, int z) {
        return (x * x + 2 * y + x * z + z) % 3 == 0 ? 1 : 0;
    }

    static List<Sample> all() {
        byte[] bytes = bytes(1, ByteOrder.LITTLE_ENDIAN);
        byte[] first = deflate(Arrays.copyOf(bytes, 32));
        byte[] second = deflate(Arrays.copyOfRange(bytes, 32, 60));
        byte[] table = new Emitter(ByteOrder.LITTLE_ENDIAN)
                .integers(4, 2, 32, 28, first.length, second.length)
                .bytes();
        String zlib = "compressor='vtkZLibDataCompressor'";
        return List.of(
                mhd(),
                Sample.of(
                        "compressed mha",
                        "a.mha",
                        join(
                                header("MET_SHORT\nCompressedData = True\nBinaryDataByteOrderMSB = True", "LOCAL"),
                                deflate(bytes(2, ByteOrder.BIG_ENDIAN)))),
                Sample.of("mhd after a header", "a.mhd", header("MET_UCHAR\nHeaderSize = -1", "a b.raw"))
                        .with("a b.raw", join(new byte[7], bytes)),
                asciiVti(),
                vti(
                        "points in base64",
                        "",
                        "PointData",
                        "binary",
                        base64(join(new byte[] {60, 0, 0, 0}, bytes)),
                        new byte[0]),
                vti(
                        "zlib in base64",
                        zlib,
                        "CellData",
                        "binary",
                        base64(table) + base64(join(first, second)),
                        new byte[0]),
                vti("zlib appended", zlib, "CellData", "appended", "", join(table, first, second)),
                tiff(ByteOrder.LITTLE_ENDIAN, 1, 1, false),
                tiff(ByteOrder.BIG_ENDIAN, 1, 0, false),
                tiff(ByteOrder.BIG_ENDIAN, 2, 0, true),
                new TiffStack().big().tiled().deflated().floats(32, 3).sample(),
                new TiffStack().packBits().reversed().integers(1, 1).sample(),
                new TiffStack()
                        .oneDirectory()
                        .described("ImageJ=1.54\nimages=3\nslices=3")
                        .sample());
    }

    static Sample mhd() {
        return Sample.of("mhd", "a.mhd", header("MET_UCHAR", "a.raw")).with("a.raw", bytes(1, ByteOrder.BIG_ENDIAN));
    }

    static Sample asciiVti() {
        String text = IntStream.range(0, 60).mapToObj(i -> value(i) + "\n").collect(Collectors.joining());
        return vti("ascii vti", "", "CellData", "ascii", text, new byte[0]);
    }

    static int value(int index) {
        return value(index % 5, index / 5 % 4, index / 20);
    }

    static byte[] bytes(int width, ByteOrder order) {
        byte[] bytes = new byte[60 * width];
        for (int i = 0; i < 60; i++) {
            bytes[i * width + (order == ByteOrder.BIG_ENDIAN ? width - 1 : 0)] = (byte) value(i);
        }
        return bytes;
    }

    private static byte[] header(String type, String data) {
        return ("ObjectType = Image\nNDims = 3\nDimSize = 5 4 3\nElementType = " + type + "\nElementDataFile = " + data
                        + "\n")
                .getBytes(UTF_8);
    }

    private static Sample vti(
            String description, String compressor, String data, String format, String text, byte[] appended) {
        boolean cells = data.equals("CellData");
        String extent = cells ? "0 5 0 4 0 3" : "1 5 1 4 1 3";
        String markup = "<?xml version='1.0'?>\n<VTKFile type='ImageData' " + compressor + ">\n<!-- it's a <rock> -->\n"
                + "<ImageData WholeExtent='" + extent + "' Spacing='1 1 1' Origin='" + (cells ? "0 0 0" : "-.5 -.5 -.5")
                + "'>\n<Piece Extent='" + extent + "'>\n<" + data
                + ">\n<DataArray type='UInt8' Name='a>b' offset='0' format='"
                + format + "'>\n" + text + "</DataArray></" + data + "></Piece></ImageData>\n";
        byte[] tail = appended.length == 0
                ? appended
                : join(
                        "<AppendedData encoding='raw'>\n _".getBytes(UTF_8),
                        appended,
                        "</AppendedData>".getBytes(UTF_8));
        return Sample.of(description, "a.vti", join(markup.getBytes(UTF_8), tail, "</VTKFile>\n".getBytes(UTF_8)));
    }

    /** Each page is its data and then its directory. With {@code packed}, the data is deflated differences. */
    private static Sample tiff(ByteOrder order, int width, int photometric, boolean packed) {
        ByteBuffer file = ByteBuffer.allocate(1000).order(order);
        file.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d))
                .putShort((short) 42)
                .putInt(0);
        for (int z = 0; z < 3; z++) {
            byte[] data = Arrays.copyOfRange(bytes(width, order), 20 * width * z, 20 * width * (z + 1));
            for (int i = 0; packed && i < 20; i++) {
                int difference = value(20 * z + i) - (i % 5 == 0 ? 0 : value(20 * z + i - 1));
                ByteBuffer.wrap(data).order(order).putShort(2 * i, (short) difference);
            }
            data = packed ? deflate(data) : data;
            int start = file.position();
            file.putInt(start - 4, start + data.length).put(data);
            int[][] tags = {
                {256, 5},
                {257, 4},
                {258, 8 * width},
                {259, packed ? 8 : 1},
                {262, photometric},
                {273, start},
                {278, 4},
                {279, data.length},
                {317, packed ? 2 : 1}
            };
            file.putShort((short) tags.length);
            for (int[] tag : tags) {
                file.putShort((short) tag[0])
                        .putShort((short) 3)
                        .putInt(1)
                        .putShort((short) tag[1])
                        .putShort((short) 0);
            }
            file.putInt(0);
        }
        return Sample.of(
                "tiff of " + width + " bytes, photometric " + photometric,
                "a.tif",
                Arrays.copyOf(file.array(), file.position()));
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    static byte[] deflate(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }
}
