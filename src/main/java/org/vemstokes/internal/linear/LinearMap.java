package org.vemstokes.internal.linear;

/** A linear map between vectors of one kind, which works in place. */
@FunctionalInterface
public interface LinearMap<V> {
    /** Overwrites {@code image}, and leaves x as it is. */
    void apply(V x, V image);
}
