package org.vemstokes.internal.io.image;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.mesh.Vector3;

/** Reads ITK's MetaImage: a header, then the data in the same file or in the one that its last line names. */
public final class MetaImageReader {
    // Where a header has several synonyms, ITK heeds them in this order.
    private static final String[] SPACING = {"ElementSpacing", "ElementSize"};
    private static final String[] POSITION = {"ImagePosition", "Origin", "Offset", "Position"};
    private static final String[] DIRECTIONS = {"TransformMatrix", "Rotation", "Orientation"};
    private static final String[] BIG_ENDIAN = {"BinaryDataByteOrderMSB", "ElementByteOrderMSB"};

    private static final int GZIP_START = 0x1f8b;
    private static final Set<Integer> ZLIB_STARTS = Set.of(0x7801, 0x785e, 0x789c, 0x78da);

    private final ImageRequest request;
    private final MetaHeader header;

    private MetaImageReader(ImageRequest request, MetaHeader header) {
        this.request = request;
        this.header = header;
    }

    public static Pores read(ImageRequest request) throws IOException {
        return new MetaImageReader(request, new MetaHeader(request.file())).read();
    }

    public static Path dataFile(Path file) throws IOException {
        return new MetaHeader(file).dataFile();
    }

    private Pores read() throws IOException {
        VoxelBlock whole = whole();
        NumberType type = header.type();
        boolean binary = header.flag("True", "BinaryData");
        boolean compressed = header.flag("False", "CompressedData");
        Path data = header.dataFile();
        boolean wrapped = header.isLocal()
                ? FileBytes.isWrapped(data)
                : data.toString().toLowerCase(Locale.ROOT).endsWith(".gz") && FileBytes.isWrapped(data);
        long skipped = (long) header.numbers(1, "0", "HeaderSize")[0];
        long start = skipped > 0 ? skipped : header.isLocal() ? header.length() : 0;
        long needed = (long) (whole.count() * (binary ? type.bytes() : 1));
        if (binary && !compressed && !wrapped) {
            long held = Files.size(data) - start;
            if (held < needed) {
                throw request.error("the image is truncated: " + sizes(data, held, needed));
            }
            // A header of unknown size: the data ends the file.
            start += skipped < 0 ? held - needed : 0;
        }
        Pores pores = place(whole);
        pores.expect(Precision.of(type));
        ByteOrder order = header.flag("False", BIG_ENDIAN) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        try (InputStream file =
                header.isLocal() || !binary ? FileBytes.stream(data) : FileBytes.rawStream(data, wrapped)) {
            file.skipNBytes(start);
            try (InputStream in = compressed ? inflated(file, wrapped && !header.isLocal()) : file) {
                Samples samples = binary ? Samples.binary(in, type, order) : Samples.text(in);
                samples.copy(whole, pores.block(), pores::put);
                long rest = samples.rest();
                if (rest > 0 && (!binary || skipped < 0)) {
                    throw request.error(
                            "it has more values than the " + (long) whole.count() + " voxels of its header");
                }
                tellOfSurplus(data, needed + rest, needed, pores);
            }
        }
        return pores;
    }

    private VoxelBlock whole() {
        if (!header.word("3", "NDims").equals("3")
                || !header.word("1", "ElementNumberOfChannels").equals("1")) {
            throw request.error("a segmented 3D image is needed, with NDims = 3 and one channel");
        }
        double[] size = header.numbers(3, "", "DimSize");
        if (Arrays.stream(size).anyMatch(n -> n != (int) n)) {
            throw request.error("DimSize must be three whole numbers, not " + Arrays.toString(size));
        }
        return VoxelBlock.ofSize((int) size[0], (int) size[1], (int) size[2]);
    }

    /** Compressed data is zlib or gzip. In a .gz file that may be all of it, which is then undone already. */
    private static InputStream inflated(InputStream file, boolean gunzipped) throws IOException {
        InputStream in = new BufferedInputStream(file);
        in.mark(2);
        int start = (in.read() << Byte.SIZE) | in.read();
        in.reset();
        if (gunzipped && !ZLIB_STARTS.contains(start)) {
            return in;
        }
        return start == GZIP_START ? new GZIPInputStream(in) : new InflaterInputStream(in);
    }

    /** Just as many bytes as a wider type would take are no padding. */
    private void tellOfSurplus(Path data, long held, long needed, Pores pores) {
        if (held == 2 * needed || held == 4 * needed || held == 8 * needed) {
            throw request.error("DimSize or ElementType is wrong: " + sizes(data, held, needed));
        }
        if (held > needed) {
            pores.warn("The bytes after the last voxel are ignored: " + sizes(data, held, needed)
                    + ". Check DimSize, ElementType and HeaderSize.");
        }
    }

    private static String sizes(Path data, long held, long needed) {
        return data.getFileName() + " has " + held + " bytes of data, and the header calls for " + needed;
    }

    /** The position is the centre of the first voxel. Without one the image's corner is the origin. */
    private Pores place(VoxelBlock whole) {
        double shift = header.has(POSITION) ? -0.5 : 0;
        Pores pores = new Pores(
                request,
                whole,
                header.has(SPACING) ? vector(header.numbers(3, "", SPACING)) : null,
                vector(header.numbers(3, "0 0 0", POSITION)),
                Vector3.of(shift, shift, shift));
        pores.ignoreDirections(header.numbers(9, "1 0 0 0 1 0 0 0 1", DIRECTIONS));
        if (header.has(SPACING)) {
            String written = header.afterNumbers(3, SPACING);
            String unit = LengthUnits.isKnown(written) ? written : header.word("", "DistanceUnits");
            pores.nameUnit(LengthUnits.isKnown(unit) ? unit : "");
        }
        return pores;
    }

    private static Vector3 vector(double[] xyz) {
        return Vector3.of(xyz[0], xyz[1], xyz[2]);
    }
}
