package org.vemstokes.internal.collections;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Counting sorts that turn a relation round. Every resulting list rises. */
public final class Buckets {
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
