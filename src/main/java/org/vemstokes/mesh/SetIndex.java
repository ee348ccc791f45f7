package org.vemstokes.mesh;

import java.util.Arrays;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/** Finds rows that hold the same items in any order. Rows are bucketed by their lowest item, then sorted by a hash. */
final class SetIndex {
    private static final int GRAIN = 4096;
    /** Up to this length, searching a row for each item is quicker than sorting it. */
    private static final int SHORT_ROW = 16;

    private final IntRows rows;
    private final int[] bucketStart;
    /** A row's hash in the high half and its number in the low half. */
    private final long[] keys;

    private final int[] first;

    /** Indexes rows that are not empty and whose items lie below {@code limit}. */
    SetIndex(IntRows rows, int limit, Parallel parallel) {
        this.rows = rows;
        int[] lowest = new int[rows.count()];
        parallel.forRanges(rows.count(), GRAIN, (from, to) -> {
            for (int row = from; row < to; row++) {
                lowest[row] = lowest(rows.items(), rows.from(row), rows.to(row));
            }
        });
        IntRows buckets = Buckets.rows(lowest, limit);
        bucketStart = buckets.start();
        keys = new long[rows.count()];
        first = lowest;
        parallel.forRanges(limit, GRAIN, (from, to) -> {
            for (int bucket = from; bucket < to; bucket++) {
                match(buckets.items(), bucketStart[bucket], bucketStart[bucket + 1]);
            }
        });
    }

    /** The lowest row with the same items as this one. */
    int first(int row) {
        return first[row];
    }

    /** The lowest row with these items, or -1. */
    int find(int[] items) {
        if (items.length == 0) {
            return -1;
        }
        int bucket = lowest(items, 0, items.length);
        long key = hash(items, 0, items.length);
        int end = bucketStart[bucket + 1];
        int at = Arrays.binarySearch(keys, bucketStart[bucket], end, key);
        for (int i = at < 0 ? -at - 1 : at; i < end && (keys[i] >> 32) == (key >> 32); i++) {
            if (holds((int) keys[i], items, 0, items.length)) {
                return (int) keys[i];
            }
        }
        return -1;
    }

    private void match(int[] members, int from, int to) {
        for (int i = from; i < to; i++) {
            keys[i] = hash(rows.items(), rows.from(members[i]), rows.to(members[i])) | members[i];
        }
        Arrays.sort(keys, from, to);
        int run = from;
        for (int i = from; i < to; i++) {
            if ((keys[i] >> 32) != (keys[run] >> 32)) {
                run = i;
            }
            int row = (int) keys[i];
            int j = run;
            while (j < i && !holds((int) keys[j], rows.items(), rows.from(row), rows.to(row))) {
                j++;
            }
            first[row] = (int) keys[j];
        }
    }

    private boolean holds(int row, int[] items, int from, int to) {
        if (rows.size(row) != to - from) {
            return false;
        }
        if (to - from <= SHORT_ROW) {
            int i = from;
            while (i < to && contains(row, items[i])) {
                i++;
            }
            return i == to;
        }
        int[] own = rows.row(row);
        int[] other = Arrays.copyOfRange(items, from, to);
        Arrays.sort(own);
        Arrays.sort(other);
        return Arrays.equals(own, other);
    }

    private boolean contains(int row, int item) {
        int[] items = rows.items();
        for (int i = rows.from(row), end = rows.to(row); i < end; i++) {
            if (items[i] == item) {
                return true;
            }
        }
        return false;
    }

    private static int lowest(int[] items, int from, int to) {
        int lowest = items[from];
        for (int i = from + 1; i < to; i++) {
            lowest = Math.min(lowest, items[i]);
        }
        return lowest;
    }

    private static long hash(int[] items, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            long mixed = (items[i] + 1L) * 0x9E3779B97F4A7C15L;
            sum += (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
        }
        return sum & 0xFFFFFFFF00000000L;
    }
}
