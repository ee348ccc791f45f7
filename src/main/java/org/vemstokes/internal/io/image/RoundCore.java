package org.vemstokes.internal.io.image;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Recognises a round, porous core in a scan whose corners have the pores' value, as air does. */
final class RoundCore {
    /** The core's radius is known to this share. */
    private static final double RIM = 0.08;

    private RoundCore() {}

    /** The axis that such a core runs along, if there is one. */
    static OptionalInt axis(Pores pores) {
        return IntStream.range(0, 3).filter(axis -> runsAlong(pores, axis)).findFirst();
    }

    private static boolean isFluid(Pores pores, int axis, int along, int u, int v) {
        return axis == 0
                ? pores.isFluid(along, u, v)
                : axis == 1 ? pores.isFluid(v, along, u) : pores.isFluid(u, v, along);
    }

    private static boolean runsAlong(Pores pores, int axis) {
        int length = pores.block().size(axis);
        int width = pores.block().size((axis + 1) % 3);
        int height = pores.block().size((axis + 2) % 3);
        // Nearly every scan fails this, which is cheap.
        long open = IntStream.range(0, 4 * length)
                .filter(i -> isFluid(pores, axis, i / 4, (i & 1) * (width - 1), (i >> 1 & 1) * (height - 1)))
                .count();
        return open >= 0.95 * 4 * length
                && Math.min(width, height) >= 8
                && IntStream.of(0, length / 2, length - 1).allMatch(along -> isDisc(pores, axis, along, width, height));
    }

    /** Whether the solid of a slice keeps to a circle, reaches it all round, and has pores. */
    private static boolean isDisc(Pores pores, int axis, int along, int width, int height) {
        int[] solid = IntStream.range(0, width * height)
                .filter(i -> !isFluid(pores, axis, along, i % width, i / width))
                .toArray();
        IntSummaryStatistics columns = Arrays.stream(solid).map(i -> i % width).summaryStatistics();
        IntSummaryStatistics rows = Arrays.stream(solid).map(i -> i / width).summaryStatistics();
        int beyond = 0;
        int within = 0;
        BitSet reached = new BitSet();
        for (int i : solid) {
            double u = offset(i % width, columns);
            double v = offset(i / width, rows);
            double radius = Math.hypot(u, v);
            beyond += radius > 1 + RIM ? 1 : 0;
            within += radius < 0.7 ? 1 : 0;
            if (radius > 0.8) {
                reached.set((int) (4 + 4 * Math.atan2(v, u) / Math.PI) % 8);
            }
        }
        long inner = IntStream.range(0, width * height)
                .filter(i -> Math.hypot(offset(i % width, columns), offset(i / width, rows)) < 0.7)
                .count();
        return reached.cardinality() == 8 && beyond <= 0.005 * solid.length && within < inner;
    }

    private static double offset(int place, IntSummaryStatistics range) {
        return (2.0 * place - range.getMin() - range.getMax()) / ((double) range.getMax() - range.getMin() + 1);
    }
}
