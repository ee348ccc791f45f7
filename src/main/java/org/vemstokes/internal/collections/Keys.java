package org.vemstokes.internal.collections;

/** Keys for hash tables, from numbers that are packed into a long. A long's own hash would fold those onto each other. */
public final class Keys {
    private Keys() {}

    /** Different numbers get different keys. */
    public static long of(long packed) {
        return packed * 0x9E3779B97F4A7C15L;
    }

    /** The same key in either order. */
    public static long ofPair(int one, int other) {
        return of((long) Math.min(one, other) << Integer.SIZE | Math.max(one, other));
    }
}
