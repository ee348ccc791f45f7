package org.vemstokes.internal.cut;

import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.collections.Keys;

/** A point of a {@link Lattice}. */
record Node(int x, int y, int z) {
    int get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    Node plus(int axis, int step) {
        return new Node(axis == 0 ? x + step : x, axis == 1 ? y + step : y, axis == 2 ? z + step : z);
    }

    Node between(Node other) {
        return new Node((x + other.x) / 2, (y + other.y) / 2, (z + other.z) / 2);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node && x == node.x && y == node.y && z == node.z;
    }

    /** Coordinates are multiples of a large power of two, which a record's own hash would not spread. */
    @Override
    public int hashCode() {
        return (int) (Keys.of(Keys.of(Keys.of(x) + y) + z) >>> 32);
    }
}
