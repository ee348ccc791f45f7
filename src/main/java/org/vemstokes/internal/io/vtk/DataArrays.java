package org.vemstokes.internal.io.vtk;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** The numbers of a DataArray in any format. The caller knows how many there must be. */
final class DataArrays {
    private final String file;
    private final BinaryArrays binary;

    DataArrays(String file, BinaryArrays binary) {
        this.file = file;
        this.binary = binary;
    }

    static boolean holdsNumbers(XmlElement array) {
        return array.attribute("type", "").matches("(?i)U?Int(8|16|32|64)|Float(32|64)|Bit");
    }

    static boolean isBits(XmlElement array) {
        return array.attribute("type", "").equalsIgnoreCase("Bit");
    }

    /** The number of values, for the one array whose length nothing else gives. */
    int length(XmlElement array) {
        if (!isText(array)) {
            long size = binary.announcedSize(array, format(array).equals("appended"));
            return (int) Math.min(size / type(array).bytes(), Integer.MAX_VALUE);
        }
        int length = 0;
        for (Source text = text(array, 0); !text.atEnd(); length++) {
            text.token("a number");
        }
        return length;
    }

    int[] integers(XmlElement array, int count) {
        if (isText(array)) {
            Source text = text(array, count);
            int[] values = new int[count];
            boolean decimal = type(array) == NumberType.FLOAT32 || type(array) == NumberType.FLOAT64;
            for (int i = 0; i < count; i++) {
                values[i] = index(array, i, decimal ? text.real("an integer") : (double) text.integer("an integer"));
            }
            checkEnd(text, count);
            return values;
        }
        NumberType type = type(array);
        ByteBuffer bytes = bytes(array, type, count);
        int[] values = new int[count];
        for (int i = 0; i < count; i++) {
            values[i] = index(array, i, type.real(bytes, i * type.bytes()));
        }
        return values;
    }

    double[] reals(XmlElement array, int count) {
        if (isText(array)) {
            Source text = text(array, count);
            double[] values = new double[count];
            for (int i = 0; i < count; i++) {
                values[i] = text.real("a number");
            }
            checkEnd(text, count);
            return values;
        }
        if (isBits(array)) {
            return unpackBits(bytes(array, NumberType.UINT8, (count + 7) / 8), count);
        }
        NumberType type = type(array);
        ByteBuffer bytes = bytes(array, type, count);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = type.real(bytes, i * type.bytes());
        }
        return values;
    }

    /** VTK packs eight values in a byte, from its highest bit. */
    static double[] unpackBits(ByteBuffer bytes, int count) {
        double[] values = new double[count];
        Arrays.setAll(values, i -> (bytes.get(i / 8) >> (7 - i % 8)) & 1);
        return values;
    }

    private static int index(XmlElement array, int entry, double value) {
        if ((int) value != value) {
            throw array.error("entry " + entry + " is " + value + ", which is not a 32-bit integer");
        }
        return (int) value;
    }

    private static boolean isText(XmlElement array) {
        return format(array).equals("ascii");
    }

    static String format(XmlElement array) {
        String format = array.attribute("format", "ascii").toLowerCase(Locale.ROOT);
        if (!format.matches("ascii|binary|appended")) {
            throw array.error("the format " + UndeclaredText.quote(format) + " is unknown");
        }
        return format;
    }

    static NumberType type(XmlElement array) {
        if (!holdsNumbers(array) || isBits(array)) {
            throw array.error(
                    "the type " + UndeclaredText.quote(array.attribute("type", "")) + " is not a type of number");
        }
        return NumberType.valueOf(array.attribute("type", "").toUpperCase(Locale.ROOT));
    }

    private ByteBuffer bytes(XmlElement array, NumberType type, int count) {
        return binary.read(array, format(array).equals("appended"), (long) count * type.bytes());
    }

    private Source text(XmlElement array, int count) {
        Source text = new Source(file, array.text(), array.line());
        if (count > text.remaining()) {
            throw array.error("it is too short for the " + count + " values that the mesh's counts call for");
        }
        text.enter(array.description() + " of " + count + " values");
        return text;
    }

    private static void checkEnd(Source text, int count) {
        if (!text.atEnd()) {
            throw text.error("there are more than the " + count + " values that the mesh's counts call for");
        }
    }
}
