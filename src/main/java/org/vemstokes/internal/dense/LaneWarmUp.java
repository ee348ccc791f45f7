package org.vemstokes.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Has multigrid's vector kernels compiled before they get real work, once in a JVM. Until then they are about fifty times slower, and
 * so look too seldom used for the compiler to take them first. Tiny calls make them look busy.
 */
public final class LaneWarmUp {
    /** A JVM without an optimising compiler never gets there. */
    private static final long MOST_NANOS = 700_000_000;

    /** A tiny call takes a fifth of this once it is compiled, and five times as long before. */
    private static final long COMPILED_NANOS = 200;

    private static final int CALLS = 96;

    /** Its initialisation is the warm-up, so a second caller waits for the first. */
    private static final class Once {
        static final boolean COMPILED = LaneKernels.ACTIVE.lanes() == 1 || warm(LaneKernels.ACTIVE);
    }

    private LaneWarmUp() {}

    /** Returns whether the kernels now run at their compiled speed. */
    public static boolean await() {
        return Once.COMPILED;
    }

    private static boolean warm(LaneKernels kernels) {
        float[] floats = new float[16 * LaneKernels.PADDING];
        float[] triangles = new float[floats.length];
        float[] sums = new float[2 * LaneKernels.ROW_PADDING];
        int[] zeros = new int[floats.length];
        int[] code = {Term.of(Term.OPEN, 0, 0), Term.of(Term.OPEN, 0, 0), Term.of(1, 0, 0)};
        // Lengths vary, since a path that was never taken would later throw the compiled code away.
        List<IntConsumer> waiting = new ArrayList<>(List.of(
                call -> kernels.combineRows(
                        call % 4, zeros, floats, floats, 1 + call % 2 * LaneKernels.ROW_PADDING, sums),
                call -> {
                    Arrays.fill(triangles, 0, 10 * kernels.lanes(), 1);
                    kernels.factor(call % 4 == 0 ? 4 : 1, triangles);
                },
                call -> kernels.solve(call % 2 * 2 + 2, zeros, floats),
                call -> kernels.run(code, floats),
                call -> kernels.combine(0, call % 12 * LaneKernels.PADDING, 1, floats, 1, floats),
                call -> kernels.dot(0, call % 16 * LaneKernels.PADDING, floats, floats, sums)));
        for (long start = System.nanoTime(); !waiting.isEmpty() && System.nanoTime() - start < MOST_NANOS; ) {
            waiting.removeIf(LaneWarmUp::isCompiled);
            LockSupport.parkNanos(1_000_000);
        }
        return waiting.isEmpty();
    }

    private static boolean isCompiled(IntConsumer kernel) {
        long start = System.nanoTime();
        for (int call = 0; call < CALLS; call++) {
            kernel.accept(call);
        }
        return System.nanoTime() - start < CALLS * COMPILED_NANOS;
    }
}
