package org.vemstokes.internal.io.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.InflaterInputStream;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.Vector3;

/** Reads ITK's MetaImage: lines "key = value", then the data in the same file or in the one that the last names. */
public final class MetaImageReader {
    private static final int LONGEST_HEADER = 1 << 20;
    private static final String DATA_FILE = "ElementDataFile";

    private final ImageRequest request;
    private final Map<String, String> header = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private int headerBytes;

    private MetaImageReader(ImageRequest request) {
        this.request = request;
    }

    public static Pores read(ImageRequest request) throws IOException {
        MetaImageReader reader = new MetaImageReader(request);
        reader.readHeader();
        return reader.readData();
    }

    private void readHeader() throws IOException {
        Source source;
        try (InputStream in = FileBytes.stream(request.file())) {
            source = new Source(request.file().toString(), in.readNBytes(LONGEST_HEADER), 1);
        }
        while (!header.containsKey(DATA_FILE)) {
            if (source.atEnd()) {
                throw request.error("there is no " + DATA_FILE + ": the header is truncated, or this is no MetaImage");
            }
            String[] parts = UndeclaredText.decode(source.line(), unused -> {}).split("[=:]", 2);
            if (parts.length == 2) {
                header.put(parts[0].strip(), parts[1].strip().replaceFirst("^\"(.*)\"$", "$1"));
            }
        }
        headerBytes = source.position();
    }

    private Pores readData() throws IOException {
        if (!value("3", "NDims").equals("3")
                || !value("1", "ElementNumberOfChannels").equals("1")) {
            throw request.error("a segmented 3D image is needed, with NDims = 3 and one channel");
        }
        double[] size = numbers(3, "", "DimSize");
        if (Arrays.stream(size).anyMatch(n -> n != (int) n)) {
            throw request.error(
                    "DimSize must be three whole numbers, not " + UndeclaredText.quote(value("", "DimSize")));
        }
        VoxelBlock whole = VoxelBlock.ofSize((int) size[0], (int) size[1], (int) size[2]);
        NumberType type = type();
        boolean binary = flag("True", "BinaryData");
        boolean compressed = flag("False", "CompressedData");
        boolean local = value("", DATA_FILE).equalsIgnoreCase("LOCAL");
        Path data = local ? request.file() : dataFile();
        boolean gzipped = !local && data.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        long start = local ? headerBytes : 0;
        long skipped = (long) numbers(1, "0", "HeaderSize")[0];
        start = skipped > 0 ? skipped : start;
        if (binary && !compressed && !gzipped && !(local && FileBytes.isWrapped(data))) {
            long needed = (long) (whole.count() * type.bytes());
            long held = Files.size(data) - start;
            if (held < needed || (held > needed && skipped >= 0)) {
                throw request.error((held < needed ? "the image is truncated: " : "DimSize or ElementType is wrong: ")
                        + data.getFileName() + " has " + held + " bytes of data, and the header calls for " + needed);
            }
            start += held - needed;
        }
        Pores pores = place(whole);
        try (InputStream file = local || !binary ? FileBytes.stream(data) : FileBytes.rawStream(data)) {
            file.skipNBytes(start);
            try (InputStream in = compressed ? new InflaterInputStream(file) : file) {
                boolean big = flag("False", "BinaryDataByteOrderMSB", "ElementByteOrderMSB");
                ByteOrder order = big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
                (binary ? Samples.binary(in, type, order) : Samples.text(in)).copy(whole, pores);
            }
        }
        return pores;
    }

    /** The offset is the centre of the first voxel. Without one the image's corner is the origin. */
    private Pores place(VoxelBlock whole) {
        String[] spacing = {"ElementSpacing", "ElementSize"};
        String[] offset = {"Offset", "Origin", "Position"};
        double shift = value("", offset).isEmpty() ? 0 : -0.5;
        Pores pores = new Pores(
                request,
                whole,
                value("", spacing).isEmpty() ? null : vector(numbers(3, "", spacing)),
                vector(numbers(3, "0 0 0", offset)),
                Vector3.of(shift, shift, shift));
        pores.ignoreDirections(numbers(9, "1 0 0 0 1 0 0 0 1", "TransformMatrix", "Rotation", "Orientation"));
        return pores;
    }

    private Path dataFile() {
        String name = value("", DATA_FILE).replace('\\', '/');
        if (name.matches("LIST(\\s.*)?|.*%\\d*d.*")) {
            throw request.error("its slices are in separate files; join them into one and name that as " + DATA_FILE);
        }
        try {
            Path data = request.file().resolveSibling(name);
            for (Path candidate : List.of(data, Path.of(data + ".gz"))) {
                if (Files.isRegularFile(candidate)) {
                    return candidate;
                }
            }
            throw request.error("its data file " + data + " is missing");
        } catch (InvalidPathException e) {
            throw request.error(DATA_FILE + " is " + UndeclaredText.quote(name) + ", which is no path here");
        }
    }

    private NumberType type() {
        String name = value("", "ElementType");
        return switch (name.toUpperCase(Locale.ROOT)) {
            case "MET_CHAR" -> NumberType.INT8;
            case "MET_UCHAR" -> NumberType.UINT8;
            case "MET_SHORT" -> NumberType.INT16;
            case "MET_USHORT" -> NumberType.UINT16;
            case "MET_INT", "MET_LONG" -> NumberType.INT32;
            case "MET_UINT", "MET_ULONG" -> NumberType.UINT32;
            case "MET_LONG_LONG" -> NumberType.INT64;
            case "MET_ULONG_LONG" -> NumberType.UINT64;
            case "MET_FLOAT" -> NumberType.FLOAT32;
            case "MET_DOUBLE" -> NumberType.FLOAT64;
            default -> throw request.error("the ElementType " + UndeclaredText.quote(name) + " is not supported");
        };
    }

    /** The value of the first of these synonyms that the header has. */
    private String value(String fallback, String... keys) {
        return Arrays.stream(keys)
                .filter(header::containsKey)
                .map(header::get)
                .findFirst()
                .orElse(fallback);
    }

    private boolean flag(String fallback, String... keys) {
        String text = value(fallback, keys);
        if (!text.matches("(?i)true|false|[tf10]")) {
            throw request.error(keys[0] + " is " + UndeclaredText.quote(text) + ", but must be True or False");
        }
        return text.matches("(?i)true|[t1]");
    }

    private double[] numbers(int count, String fallback, String... keys) {
        String text = value(fallback, keys);
        return Decimals.list(text, count)
                .orElseThrow(() -> request.error(
                        keys[0] + " is " + UndeclaredText.quote(text) + ", but must be " + count + " numbers"));
    }

    private static Vector3 vector(double[] xyz) {
        return Vector3.of(xyz[0], xyz[1], xyz[2]);
    }
}
