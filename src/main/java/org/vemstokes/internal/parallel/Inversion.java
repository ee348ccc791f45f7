package org.vemstokes.internal.parallel;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/** Turns a large relation round in parallel. Every resulting row rises. */
public final class Inversion {
    private static final int GRAIN = 2048;

    private Inversion() {}

    /** Lists an item's keys. */
    @FunctionalInterface
    public interface Keys {
        void of(int item, IntList keys);
    }

    /** For each key, the items that have it. Each task asks for a lister of its own. */
    public static IntRows of(int itemCount, int keyCount, Supplier<Keys> listers, Parallel parallel) {
        return of(itemCount, GRAIN, keyCount, listers, parallel);
    }

    /** The same in tasks of so many items. */
    public static IntRows of(int itemCount, int grain, int keyCount, Supplier<Keys> listers, Parallel parallel) {
        AtomicIntegerArray counts = new AtomicIntegerArray(keyCount);
        int[][] pairs = parallel.fill(new int[(itemCount + grain - 1) / grain][], task -> {
            Keys lister = listers.get();
            IntList keys = new IntList();
            IntList found = new IntList();
            for (int item = task * grain; item < Math.min(itemCount, (task + 1) * grain); item++) {
                keys.truncate(0);
                lister.of(item, keys);
                for (int i = 0; i < keys.size(); i++) {
                    found.add(item);
                    found.add(keys.get(i));
                    found.add(counts.getAndIncrement(keys.get(i)));
                }
            }
            return found.toArray();
        });
        int[] start = new int[keyCount + 1];
        for (int key = 0; key < keyCount; key++) {
            start[key + 1] = start[key] + counts.getPlain(key);
        }
        int[] items = new int[start[keyCount]];
        parallel.forEach(pairs.length, task -> {
            int[] found = pairs[task];
            for (int i = 0; i < found.length; i += 3) {
                items[start[found[i + 1]] + found[i + 2]] = found[i];
            }
        });
        parallel.forRanges(keyCount, GRAIN, (from, to) -> {
            for (int key = from; key < to; key++) {
                sortFew(items, start[key], start[key + 1]);
            }
        });
        return new IntRows(keyCount, start, items);
    }

    /** The tasks leave a row all but sorted. */
    private static void sortFew(int[] items, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            int item = items[i];
            int place = i;
            for (; place > from && items[place - 1] > item; place--) {
                items[place] = items[place - 1];
            }
            items[place] = item;
        }
    }
}
