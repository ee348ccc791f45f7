package org.vemstokes.internal.collections;

import java.util.Arrays;

/** Quickselect, for splitting at a median without a whole sort. */
public final class Selection {
    private Selection() {}

    /** Reorders a range so that {@code keys[rank]} is in its sorted place, with none larger before it or smaller after. */
    public static void select(long[] keys, int from, int to, int rank) {
        int low = from;
        int high = to - 1;
        for (int round = 0; low < high; round++) {
            if (round == 64) {
                // Only unlucky pivots get here; sorting keeps the worst case near linear.
                Arrays.sort(keys, low, high + 1);
                return;
            }
            long a = keys[low];
            long b = keys[high];
            long pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), keys[rank]));
            int i = low;
            int j = high;
            while (i <= j) {
                while (keys[i] < pivot) {
                    i++;
                }
                while (keys[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    long swapped = keys[i];
                    keys[i++] = keys[j];
                    keys[j--] = swapped;
                }
            }
            if (j < rank) {
                low = i;
            }
            if (rank < i) {
                high = j;
            }
        }
    }
}
