package org.vemstokes.internal.io.image;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.scan.FileBytes;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.mesh.Vector3;

/** The layout of a file that holds nothing but values: x fastest, then y, then z. */
public record RawImage(VoxelBlock whole, NumberType type, ByteOrder order) {
    private static final Pattern CODE = Pattern.compile("([<>|=]?)([uif])([1248])");

    /** The type has one of NumPy's names, such as uint16, or codes, such as {@code >u2}. */
    public static RawImage of(int nx, int ny, int nz, String typeName) {
        Arguments.check(
                Math.min(nx, Math.min(ny, nz)) > 0,
                "an image's size must be positive, not " + nx + "," + ny + "," + nz);
        String name = typeName.strip().toLowerCase(Locale.ROOT);
        Matcher code = CODE.matcher(name);
        String spelt = !code.matches()
                ? name.replaceFirst("^bool$", "uint8")
                : code.group(2).replace("i", "int").replace("u", "uint").replace("f", "float")
                        + Byte.SIZE * Integer.parseInt(code.group(3));
        NumberType type = Arrays.stream(NumberType.values())
                .filter(known -> known.name().equalsIgnoreCase(spelt))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "\"" + typeName + "\" is no type of a raw image; give bool, uint8 to uint64, int8 to"
                                + " int64, float32 or float64, or a code such as >u2 for big-endian values"));
        return new RawImage(
                VoxelBlock.ofSize(nx, ny, nz),
                type,
                name.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    public Pores read(ImageRequest request) throws IOException {
        Path file = request.file();
        boolean zipped = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        long held = Files.size(file);
        if (zipped) {
            try (InputStream in = FileBytes.rawStream(file, true)) {
                held = in.transferTo(OutputStream.nullOutputStream());
            }
        }
        double needed = whole.count() * type.bytes();
        if (held != needed) {
            throw request.error(String.format(
                    Locale.ROOT,
                    "it has %d bytes, and %d x %d x %d values of %s take %.0f. Check --size and its type",
                    held,
                    whole.x1(),
                    whole.y1(),
                    whole.z1(),
                    type.name().toLowerCase(Locale.ROOT),
                    needed));
        }
        Pores pores = new Pores(request, whole, null, Vector3.ZERO, Vector3.ZERO);
        pores.expect(Precision.of(type));
        try (InputStream in = FileBytes.rawStream(file, zipped)) {
            Samples.binary(in, type, order).copy(whole, pores.block(), pores::put);
        }
        return pores;
    }
}
