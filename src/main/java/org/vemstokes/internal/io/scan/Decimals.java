package org.vemstokes.internal.io.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Turns decimal text into the nearest double without making a string. It multiplies the digits by the leading 64 bits
 * of the power of ten (the idea of Eisel and Lemire), and asks the JDK when that leaves the rounding in doubt.
 */
public final class Decimals {
    private static final int LARGEST_POWER = 280;
    private static final int MOST_DIGITS = 19;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([ed][+-]?\\d++)?");

    /** 10^q lies in [LEADING, LEADING + 1) times 2^SHIFT, with the top bit of LEADING set; both at q + LARGEST_POWER. */
    private static final long[] LEADING = new long[2 * LARGEST_POWER + 1];

    private static final int[] SHIFT = new int[2 * LARGEST_POWER + 1];

    static {
        int headroom = 1100;
        for (int q = -LARGEST_POWER; q <= LARGEST_POWER; q++) {
            BigInteger power = BigInteger.TEN.pow(Math.abs(q));
            BigInteger scaled = q >= 0
                    ? power.shiftLeft(headroom)
                    : BigInteger.ONE.shiftLeft(headroom).divide(power);
            int excess = scaled.bitLength() - Long.SIZE;
            LEADING[q + LARGEST_POWER] = scaled.shiftRight(excess).longValue();
            SHIFT[q + LARGEST_POWER] = excess - headroom;
        }
    }

    private Decimals() {}

    /** The numbers between the spaces of a text, if they are so many and all finite. */
    public static Optional<double[]> list(String text, int count) {
        try {
            double[] values = Arrays.stream(text.strip().split("[\\s\\h]+", -1))
                    .filter(word -> !word.isEmpty())
                    .map(word -> word.getBytes(StandardCharsets.UTF_8))
                    .mapToDouble(word -> parse(word, 0, word.length))
                    .toArray();
            return Optional.of(values)
                    .filter(all -> all.length == count && Arrays.stream(all).allMatch(Double::isFinite));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** The value of a token that is not empty; throws {@link NumberFormatException} if it is no number. */
    public static double parse(byte[] text, int from, int to) {
        boolean negative = text[from] == '-';
        int start = negative || text[from] == '+' ? from + 1 : from;
        long digits = 0;
        int significant = 0;
        int point = -1;
        int at = start;
        for (; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
                significant += significant > 0 || digit > 0 ? 1 : 0;
            } else if (text[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        long power = (point < 0 ? 0L : point + 1L - at) + (at == to ? 0 : exponent(text, at, to));
        boolean noDigits = at - start == (point < 0 ? 0 : 1);
        if (noDigits || significant > MOST_DIGITS || Math.abs(power) > LARGEST_POWER) {
            return parseSlowly(text, from, to);
        }
        double value = digits == 0 ? 0 : scale(digits, (int) power);
        if (Double.isNaN(value)) {
            return parseSlowly(text, from, to);
        }
        return negative ? -value : value;
    }

    /** The value of a suffix such as e-07, or a value beyond any power if the suffix is anything else. */
    private static long exponent(byte[] text, int from, int to) {
        long unusable = 1L << 40;
        if ((text[from] != 'e' && text[from] != 'E') || from + 1 == to) {
            return unusable;
        }
        boolean negative = text[from + 1] == '-';
        int start = negative || text[from + 1] == '+' ? from + 2 : from + 1;
        if (start == to || to - start > 4) {
            return unusable;
        }
        int value = 0;
        for (int at = start; at < to; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return unusable;
            }
            value = 10 * value + text[at] - '0';
        }
        return negative ? -value : value;
    }

    /** Unsigned digits times 10^power, or NaN where that is too near the middle of two doubles to call. */
    private static double scale(long digits, int power) {
        int zeros = Long.numberOfLeadingZeros(digits);
        long left = digits << zeros;
        long right = LEADING[power + LARGEST_POWER];
        // The unsigned high word, as both factors have their top bit set. The true product is less than 2 above it.
        long product = Math.multiplyHigh(left, right) + left + right;
        int dropped = product < 0 ? 11 : 10;
        long rest = product & ((1L << dropped) - 1);
        long half = 1L << (dropped - 1);
        if (rest == half || rest == half - 1) {
            return Double.NaN;
        }
        long mantissa = (product >>> dropped) + (rest > half ? 1 : 0);
        return Math.scalb((double) mantissa, SHIFT[power + LARGEST_POWER] + Long.SIZE + dropped - zeros);
    }

    private static double parseSlowly(byte[] text, int from, int to) {
        String token = new String(text, from, to - from, ISO_8859_1).toLowerCase(Locale.ROOT);
        return switch (token) {
            case "nan", "+nan", "-nan" -> Double.NaN;
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> {
                if (!DECIMAL.matcher(token).matches()) {
                    throw new NumberFormatException();
                }
                yield Double.parseDouble(token.replace('d', 'e')); // Fortran writes 1.0D+00.
            }
        };
    }
}
