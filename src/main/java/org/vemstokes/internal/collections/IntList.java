package org.vemstokes.internal.collections;

import java.util.Arrays;
import org.vemstokes.InvalidInputException;

/** A growing list of primitive integers. */
public final class IntList {
    private static final int LONGEST = Integer.MAX_VALUE - 8;

    private int[] items = new int[16];
    private int size;

    /** The next capacity of a full array. */
    public static int grown(int capacity) {
        if (capacity >= LONGEST) {
            throw new InvalidInputException("The mesh is too large: one of its tables passes 2^31 entries");
        }
        return (int) Math.min(LONGEST, capacity + capacity / 2L + 16);
    }

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, grown(size));
        }
        items[size++] = item;
    }

    public void addAll(int[] more) {
        for (int item : more) {
            add(item);
        }
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int size() {
        return size;
    }

    public void truncate(int length) {
        size = length;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    /** The storage itself, which may be longer than the list. */
    public int[] backingArray() {
        return items;
    }
}
