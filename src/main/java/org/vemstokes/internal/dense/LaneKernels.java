package org.vemstokes.internal.dense;

/**
 * The innermost loops of multigrid, in single precision. Most take one small problem to each lane of a vector: entry i of
 * lane l is then at {@code i * lanes() + l}.
 */
public interface LaneKernels {
    /** The implementation that goes with {@link Kernels#ACTIVE}. */
    LaneKernels ACTIVE = KernelChoice.lanesFor(Kernels.ACTIVE);

    /** The lengths of long vectors are multiples of this. */
    int PADDING = 16;

    /** The lanes of {@link #run}. */
    int BATCH = 32;

    /** The rows of {@link #combineRows} are padded to a multiple of this. */
    int ROW_PADDING = 80;

    int lanes();

    /**
     * Sets one entry after another to a sum of products of entries, in each of {@link #BATCH} lanes. The code has, for each, the place
     * of the entry, the number of products, and the places of their factors.
     */
    void run(int[] code, float[] work);

    /** The rows of {@link #sumRows} are padded to a multiple of this. */
    int WIDE_PADDING = 48;

    /** One step of such code, at a place in it, in double precision: the first factors are numbers, and the second are rows. */
    void sumRows(int[] code, int at, double[] numbers, double[][] rows, int width);

    /** Sets y to the sum of some rows of a matrix, each given by where it starts, and times its weight. */
    void combineRows(int count, int[] starts, float[] weights, float[] matrix, int width, float[] y);

    /**
     * Replaces packed lower triangles by their Cholesky factors, with the inverses on the diagonal. A pivot that rounding has taken
     * below {@code LEAST_PIVOT} of its first value is raised to that.
     */
    void factor(int order, float[] triangles);

    float LEAST_PIVOT = 1e-5f;

    /**
     * Solves with such factors, in place. A row of a factor is its entries before the diagonal, in pairs of 16 bits each, and then the
     * inverse of its diagonal. x has room for one more entry, which must be finite.
     */
    void solve(int order, int[] factors, float[] x);

    /** The scalar product over a range. {@code scratch} has room for {@link #PADDING} entries. */
    double dot(int from, int to, float[] x, float[] y, float[] scratch);

    /** {@code y = beta y + alpha x}, over a range. */
    void combine(int from, int to, float alpha, float[] x, float beta, float[] y);
}
