package org.vemstokes.internal.search;

import java.util.Arrays;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** Orders points along a curve that fills space, so that runs of them are compact. */
public final class MortonOrder {
    private static final int POINTS_PER_TASK = 4096;

    /** The points are first dealt into buckets by this many leading bits of their place on the curve. */
    private static final int BUCKET_BITS = 12;

    private static final int AXIS_BITS = 14;

    private MortonOrder() {}

    /** The points have three coordinates each. Ties go by number. */
    public static int[] of(double[][] points, Parallel parallel) {
        int tasks = (points.length + POINTS_PER_TASK - 1) / POINTS_PER_TASK;
        double[][] boxes = parallel.fill(new double[tasks][], task -> box(points, task * POINTS_PER_TASK));
        double[] lower = new double[3];
        Arrays.setAll(
                lower,
                axis -> Arrays.stream(boxes).mapToDouble(box -> box[axis]).min().orElse(0));
        double side = Arrays.stream(boxes)
                .mapToDouble(box -> Math.max(box[3] - lower[0], Math.max(box[4] - lower[1], box[5] - lower[2])))
                .max()
                .orElse(0);
        double scale = side == 0 ? 0 : ((1 << AXIS_BITS) - 1) / side;
        int[] buckets = new int[points.length];
        int[] places = new int[points.length];
        parallel.forRanges(points.length, POINTS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                long key = 0;
                for (int axis = 0; axis < 3; axis++) {
                    key |= spread((long) ((points[i][axis] - lower[axis]) * scale)) << axis;
                }
                buckets[i] = (int) (key >> (3 * AXIS_BITS - BUCKET_BITS));
                places[i] = (int) (key & ((1 << (3 * AXIS_BITS - BUCKET_BITS)) - 1));
            }
        });
        IntRows dealt = Buckets.rows(buckets, 1 << BUCKET_BITS);
        int[] order = dealt.items();
        parallel.forEach(dealt.count(), bucket -> {
            long[] keys = new long[dealt.size(bucket)];
            int first = dealt.from(bucket);
            for (int i = 0; i < keys.length; i++) {
                keys[i] = (long) places[order[first + i]] << Integer.SIZE | order[first + i];
            }
            Arrays.sort(keys);
            for (int i = 0; i < keys.length; i++) {
                order[first + i] = (int) keys[i];
            }
        });
        return order;
    }

    private static double[] box(double[][] points, int from) {
        double[] box = new double[6];
        Arrays.setAll(box, i -> points[from][i % 3]);
        for (int i = from; i < Math.min(points.length, from + POINTS_PER_TASK); i++) {
            for (int axis = 0; axis < 3; axis++) {
                box[axis] = Math.min(box[axis], points[i][axis]);
                box[3 + axis] = Math.max(box[3 + axis], points[i][axis]);
            }
        }
        return box;
    }

    /** Puts two zeros between the bits. */
    private static long spread(long bits) {
        long x = (bits | bits << 16) & 0xFF0000FFL;
        x = (x | x << 8) & 0xF00F00F00FL;
        x = (x | x << 4) & 0xC30C30C30C3L;
        return (x | x << 2) & 0x249249249249L;
    }
}
