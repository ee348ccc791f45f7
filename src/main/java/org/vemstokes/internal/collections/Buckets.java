package org.vemstokes.internal.collections;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.vemstokes.internal.parallel.Parallel;

/** Counting sorts that turn a relation round. Every resulting list rises. */
public final class Buckets {
    private static final int GRAIN = 2048;

    private Buckets() {}

    /** For each key, the items from 0 to {@code itemCount - 1} that have it. Items with a negative key are left out. */
    public static int[][] byKey(int itemCount, int keyCount, IntUnaryOperator keyOf) {
        int[] keys = new int[itemCount];
        for (int item = 0; item < itemCount; item++) {
            int key = keyOf.applyAsInt(item);
            keys[item] = key < 0 ? keyCount : key;
        }
        int[][] lists = new int[keyCount][];
        Arrays.setAll(lists, rows(keys, keyCount + 1)::row);
        return lists;
    }

    /** Sorts the numbers 0 to {@code keys.length - 1} into rows by their keys, each row in rising order. */
    public static IntRows rows(int[] keys, int keyCount) {
        int[] start = new int[keyCount + 1];
        for (int key : keys) {
            start[key]++;
        }
        for (int key = 0; key < keyCount; key++) {
            start[key + 1] += start[key];
        }
        int[] items = new int[keys.length];
        for (int i = keys.length - 1; i >= 0; i--) {
            items[--start[keys[i]]] = i;
        }
        return new IntRows(keyCount, start, items);
    }

    /** Lists an item's keys, each once. */
    @FunctionalInterface
    public interface Keys {
        void of(int item, IntList keys);
    }

    /** For each key, the items that have it. Each task asks for a lister of its own. */
    public static IntRows invert(int itemCount, int keyCount, Supplier<Keys> listers, Parallel parallel) {
        AtomicIntegerArray counts = new AtomicIntegerArray(keyCount);
        int[][] pairs = parallel.fill(new int[(itemCount + GRAIN - 1) / GRAIN][], task -> {
            Keys lister = listers.get();
            IntList keys = new IntList();
            IntList found = new IntList();
            for (int item = task * GRAIN; item < Math.min(itemCount, (task + 1) * GRAIN); item++) {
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

    /** For each key, the lists that hold it. */
    public static int[][] invert(int[][] lists, int keyCount) {
        int[] counts = new int[keyCount];
        for (int[] list : lists) {
            for (int key : list) {
                counts[key]++;
            }
        }
        int[][] inverse = new int[keyCount][];
        int[] none = new int[0];
        for (int key = 0; key < keyCount; key++) {
            inverse[key] = counts[key] == 0 ? none : new int[counts[key]];
        }
        for (int item = lists.length - 1; item >= 0; item--) {
            for (int key : lists[item]) {
                inverse[key][--counts[key]] = item;
            }
        }
        return inverse;
    }

    /** Gives each item the place of its key among the distinct keys, rising, and returns how many those are. */
    public static int renumber(IntToLongFunction keyOf, int[] places) {
        long[] keys =
                IntStream.range(0, places.length).mapToLong(keyOf).sorted().toArray();
        int count = 0;
        for (long key : keys) {
            if (count == 0 || keys[count - 1] != key) {
                keys[count++] = key;
            }
        }
        for (int item = 0; item < places.length; item++) {
            places[item] = Arrays.binarySearch(keys, 0, count, keyOf.applyAsLong(item));
        }
        return count;
    }
}
