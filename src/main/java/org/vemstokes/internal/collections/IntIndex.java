package org.vemstokes.internal.collections;

import java.util.Arrays;

/** Numbers non-negative keys 0, 1, 2 and so on, in the order in which they are first seen. */
public final class IntIndex {
    private final IntList keys = new IntList();
    private int[] slots = new int[64];

    /** Returns the key's number, giving it one if it is new. */
    public int add(int key) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        keys.add(key);
        slots[slot] = keys.size();
        if (2 * keys.size() > slots.length) {
            slots = new int[4 * slots.length];
            for (int i = 0; i < keys.size(); i++) {
                slots[slotOf(keys.get(i))] = i + 1;
            }
        }
        return keys.size() - 1;
    }

    /** Forgets all keys, and keeps the storage. */
    public void clear() {
        keys.truncate(0);
        Arrays.fill(slots, 0);
    }

    /** Returns the key's number, or -1. */
    public int find(int key) {
        return slots[slotOf(key)] - 1;
    }

    public int key(int number) {
        return keys.get(number);
    }

    public int size() {
        return keys.size();
    }

    public int[] keys() {
        return keys.toArray();
    }

    private int slotOf(int key) {
        int mask = slots.length - 1;
        int slot = (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
        while (slots[slot] != 0 && keys.get(slots[slot] - 1) != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
