package org.vemstokes.internal.io.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Precision;

/** How a page stores one value, and how the values of a row follow from its bytes. */
record SampleFormat(int bits, Kind kind, Predictor predictor, ByteOrder order) {
    enum Kind {
        UNSIGNED,
        SIGNED,
        FLOATING
    }

    enum Predictor {
        NONE,
        /** Each value's bits, taken as an integer, are stored as their difference from the pixel before. */
        VALUES,
        /** A row holds the highest bytes of all its values, then the next, and stores the differences of those bytes. */
        BYTES
    }

    static SampleFormat of(TiffPage page, ImageRequest request) throws IOException {
        int bits = page.number(Tag.BITS, 1);
        Kind kind =
                switch (page.number(Tag.SAMPLE_FORMAT, 1)) {
                    case 1, 4 -> Kind.UNSIGNED;
                    case 2 -> Kind.SIGNED;
                    case 3 -> Kind.FLOATING;
                    default -> throw request.error("its values are no real numbers; save the stack as 8-bit grey");
                };
        boolean known = bits == 64 || (kind == Kind.FLOATING ? bits == 16 || bits == 32 : bits > 0 && bits <= 32);
        for (long sample = 1; known && sample < page.count(Tag.BITS); sample++) {
            known = page.value(Tag.BITS, sample) == bits;
        }
        if (!known) {
            throw request.error("its values of " + bits + " bits are not supported; save the stack as 8-bit grey");
        }
        int predictor = page.number(Tag.PREDICTOR, 1);
        if (predictor > 3 || (predictor == 3 && bits % Byte.SIZE != 0)) {
            throw request.error("its predictor " + predictor + " is not supported; save the stack without one");
        }
        return new SampleFormat(
                bits,
                kind,
                predictor == 3 ? Predictor.BYTES : predictor == 2 ? Predictor.VALUES : Predictor.NONE,
                page.file().order());
    }

    Precision precision() {
        if (kind != Kind.FLOATING) {
            return Precision.INTEGER;
        }
        return bits == 16 ? Precision.HALF : bits == 32 ? Precision.SINGLE : Precision.DOUBLE;
    }

    /** Each row starts on a new byte. */
    int rowBytes(int values) {
        return (int) (((long) values * bits + 7) / Byte.SIZE);
    }

    /** Fills in the bits of each value of a row that has {@code stride} of them in a pixel. The row is used up. */
    void unpack(byte[] row, int stride, long[] words) {
        int width = bits / Byte.SIZE;
        if (predictor == Predictor.BYTES) {
            for (int i = stride; i < row.length; i++) {
                row[i] += row[i - stride];
            }
            Arrays.fill(words, 0);
            for (int i = 0; i < row.length; i++) {
                words[i % words.length] = (words[i % words.length] << Byte.SIZE) | Byte.toUnsignedInt(row[i]);
            }
            return;
        }
        for (int i = 0; i < words.length; i++) {
            long stored =
                    bits % Byte.SIZE == 0 ? TiffFile.unsigned(row, i * width, width, order) : packed(row, i * bits);
            words[i] = stored + (predictor == Predictor.VALUES && i >= stride ? words[i - stride] : 0);
        }
    }

    private long packed(byte[] row, int firstBit) {
        long word = 0;
        for (int bit = firstBit; bit < firstBit + bits; bit++) {
            word = (word << 1) | ((row[bit / Byte.SIZE] >> (7 - bit % Byte.SIZE)) & 1);
        }
        return word;
    }

    /** Sums of differences overflow, so only a word's lowest bits count. */
    double value(long word) {
        int spare = Long.SIZE - bits;
        return switch (kind) {
            case SIGNED -> (double) ((word << spare) >> spare);
            case UNSIGNED -> (double) ((word << spare) >>> spare) + (spare == 0 && word < 0 ? 0x1p64 : 0);
            case FLOATING ->
                bits == 64
                        ? Double.longBitsToDouble(word)
                        : bits == 32 ? Float.intBitsToFloat((int) word) : half((int) word);
        };
    }

    private static double half(int word) {
        int exponent = (word >> 10) & 0x1f;
        int fraction = word & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        return (word & 0x8000) == 0 ? size : -size;
    }
}
