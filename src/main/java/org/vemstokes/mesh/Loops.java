package org.vemstokes.mesh;

import java.util.Arrays;

/** Closed loops of vertex numbers. */
final class Loops {
    private Loops() {}

    static int[] reversed(int[] loop) {
        int[] reversed = new int[loop.length];
        Arrays.setAll(reversed, i -> loop[loop.length - 1 - i]);
        return reversed;
    }

    /** Whether no vertex comes twice. */
    static boolean isSimple(int[] loop) {
        for (int i = 1; i < loop.length; i++) {
            for (int j = 0; j < i; j++) {
                if (loop[i] == loop[j]) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The vertex after the one at place {@code i}. */
    static int next(int[] loop, int i) {
        return loop[i + 1 == loop.length ? 0 : i + 1];
    }
}
