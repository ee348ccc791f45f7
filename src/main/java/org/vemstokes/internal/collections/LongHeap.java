package org.vemstokes.internal.collections;

import java.util.Arrays;

/** A priority queue of primitive longs with the largest on top. */
public final class LongHeap {
    private long[] keys = new long[16];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public long top() {
        return keys[0];
    }

    public void add(long key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
        }
        int at = size++;
        for (; at > 0 && keys[(at - 1) / 2] < key; at = (at - 1) / 2) {
            keys[at] = keys[(at - 1) / 2];
        }
        keys[at] = key;
    }

    public void removeTop() {
        long key = keys[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && keys[child + 1] > keys[child]) {
                child++;
            }
            if (keys[child] <= key) {
                break;
            }
            keys[at] = keys[child];
            at = child;
        }
        keys[at] = key;
    }
}
