package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntRows;

/**
 * How far rounding may have moved a vertex from a line or a plane through others.
 *
 * @param arithmetic the distance that double precision accounts for
 * @param storage the distance that single precision or a few decimal digits account for, or 0 if the coordinates show
 *     neither
 */
record Rounding(double arithmetic, double storage) {
    private static final int SAMPLES = 4096;
    private static final int FEWEST_DIGITS = 6;
    private static final int MOST_DIGITS = 12;
    /** A float is printed with up to this many digits. */
    private static final int FLOAT_DIGITS = 9;
    /** Short numbers are more likely exact than rounded, and so are a few long ones among them. */
    private static final int LEAST_EVIDENCE = 6;

    static Rounding of(double[] xyz, IntRows faces) {
        double largest = 0;
        for (int face = 0; face < faces.count(); face++) {
            int at = 3 * faces.get(face, 0);
            largest = Math.max(largest, Math.max(Math.abs(xyz[at]), Math.abs(xyz[at + 1])));
            largest = Math.max(largest, Math.abs(xyz[at + 2]));
        }
        // Half a step in three coordinates, of the vertex and of the others, is 1.73 steps.
        return new Rounding(8 * Math.ulp(1.0) * largest, 2 * step(xyz, faces, largest));
    }

    double total() {
        return arithmetic + storage;
    }

    /** The spacing of the stored numbers at the largest coordinate. */
    private static double step(double[] xyz, IntRows faces, double largest) {
        int[] corners = faces.items();
        int stride = faces.itemCount() / SAMPLES | 1;
        double[] sample = IntStream.iterate(0, i -> i < faces.itemCount(), i -> i + stride)
                .map(i -> corners[i])
                .distinct()
                .mapToObj(vertex -> Arrays.stream(xyz, 3 * vertex, 3 * vertex + 3))
                .flatMapToDouble(point -> point)
                .toArray();
        int[] digits = Arrays.stream(sample).mapToInt(Rounding::digits).toArray();
        if (Arrays.stream(digits).filter(count -> count >= FEWEST_DIGITS - 1).count() < LEAST_EVIDENCE) {
            return 0;
        }
        int most = Math.max(FEWEST_DIGITS, Arrays.stream(digits).max().orElseThrow());
        double decimal = most > MOST_DIGITS ? 0 : Math.pow(10, Math.floor(Math.log10(largest)) + 1 - most);
        boolean single = most <= FLOAT_DIGITS || Arrays.stream(sample).allMatch(value -> value == (float) value);
        return Math.max(decimal, single ? Math.ulp((float) largest) : 0);
    }

    /** The significant decimal digits of a number, which a change of units may have moved by its last bits. */
    private static int digits(double value) {
        double size = Math.abs(value);
        double scaled = size < Double.MIN_NORMAL ? 0 : size / Math.pow(10, Math.floor(Math.log10(size)));
        int digits = 1;
        while (digits <= MOST_DIGITS && Math.abs(scaled - Math.rint(scaled)) > 4e-15 * scaled) {
            scaled *= 10;
            digits++;
        }
        return digits;
    }
}
