package org.vemstokes.internal.io.vtk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.io.scan.NumberType;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.scan.UndeclaredText;

/** Reads the values that follow a keyword's line in a legacy VTK file, and the METADATA after them. */
final class LegacyArrays {
    private final Source source;

    LegacyArrays(Source source) {
        this.source = source;
    }

    String readType() {
        return source.word("a data type").toLowerCase(Locale.ROOT);
    }

    int[] integers(String type, long count) {
        NumberType number = numberType(type);
        int[] values = new int[start(count, number.bytes())];
        for (int i = 0; i < values.length; i++) {
            values[i] =
                    source.checkRange(source.integer(number, "an integer"), 0, Integer.MAX_VALUE, "an index or size");
        }
        skipMetadata(1);
        return values;
    }

    double[] reals(String type, int tuples, int components) {
        NumberType number = numberType(type);
        double[] values = new double[start((long) tuples * components, number.bytes())];
        for (int i = 0; i < values.length; i++) {
            values[i] = source.real(number, "a number");
        }
        skipMetadata(components);
        return values;
    }

    /** The values of an array of any type, or null after passing one that does not hold numbers. */
    double @Nullable [] attribute(String type, int tuples, int components) {
        long count = (long) tuples * components;
        if (type.equals("bit") && source.isBinary()) {
            int length = start((count + 7) / 8, 1);
            ByteBuffer bits =
                    ByteBuffer.wrap(source.bytes(), source.position(), length).slice();
            source.skip(length, "bits");
            skipMetadata(components);
            return components == 1 ? DataArrays.unpackBits(bits, tuples) : null;
        }
        if (type.equals("string") || type.equals("utf8_string") || type.equals("variant")) {
            for (int left = start(count, 1); left > 0; left--) {
                skipString(source.isBinary() && !type.equals("variant"));
            }
        } else {
            return reals(type, tuples, components);
        }
        skipMetadata(components);
        return null;
    }

    /** Goes to the first value, and returns the count if the file can hold that many. */
    private int start(long count, int bytesEach) {
        if (source.isBinary() || source.atLineEnd()) {
            source.line();
        }
        if (count * (source.isBinary() ? bytesEach : 1) > source.remaining()) {
            throw source.error(count + " values cannot fit in the " + source.remaining()
                    + " bytes that follow: the file is truncated or the count is wrong");
        }
        return (int) count;
    }

    /** In binary, the top two bits of the first byte say whether the length takes 8, 4, 2 or 1 bytes. */
    private void skipString(boolean binary) {
        if (!binary) {
            source.line();
            return;
        }
        long first = source.integer(NumberType.UINT8, "a string");
        long length = first & 0x3f;
        for (int more = (8 >> (first >> 6)) - 1; more > 0; more--) {
            length = (length << 8) | source.integer(NumberType.UINT8, "a string");
        }
        source.skip(length, "a string");
    }

    private void skipMetadata(int components) {
        if (!source.lookingAt("METADATA")) {
            return;
        }
        source.line();
        for (String line = nextLine(); !line.isEmpty(); line = nextLine()) {
            // A component without a name has an empty line, which must not end the block.
            if (line.equalsIgnoreCase("COMPONENT_NAMES")) {
                for (int i = 0; i < components && source.remaining() > 0; i++) {
                    source.line();
                }
            }
        }
    }

    private String nextLine() {
        return new String(source.line(), ISO_8859_1).strip();
    }

    private NumberType numberType(String type) {
        return switch (type) {
            case "char", "signed_char", "vtktypeint8" -> NumberType.INT8;
            case "bit", "unsigned_char", "vtktypeuint8" -> NumberType.UINT8;
            case "short", "vtktypeint16" -> NumberType.INT16;
            case "unsigned_short", "vtktypeuint16" -> NumberType.UINT16;
            case "int", "vtkidtype", "vtktypeint32" -> NumberType.INT32;
            case "unsigned_int", "vtktypeuint32" -> NumberType.UINT32;
            case "long", "vtktypeint64" -> NumberType.INT64;
            case "unsigned_long", "vtktypeuint64" -> NumberType.UINT64;
            case "float", "vtktypefloat32" -> NumberType.FLOAT32;
            case "double", "vtktypefloat64" -> NumberType.FLOAT64;
            default -> throw source.error("the data type " + UndeclaredText.quote(type) + " is not supported here");
        };
    }
}
