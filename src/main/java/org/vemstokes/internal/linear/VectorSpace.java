package org.vemstokes.internal.linear;

import java.util.List;

/** Vectors of one kind and size. Its sums have a fixed order. An instance may hold scratch storage, and serves one solve. */
public interface VectorSpace<V> {
    /** A new zero vector. */
    V vector();

    /** {@code target = factor x}. The two may be the same. */
    void setScaled(double factor, V x, V target);

    /** Adds the first {@code count} vectors to the target, each times its weight. */
    void addCombination(int count, double[] weights, List<V> vectors, V target);

    /** Sets the scalar products of x with the first {@code count} vectors. */
    void products(int count, List<V> vectors, V x, double[] products);

    double norm(V x);
}
