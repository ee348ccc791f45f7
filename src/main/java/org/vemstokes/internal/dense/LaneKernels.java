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

    /** {@link #combineRows} may read and write this far beyond a row. */
    int ROW_PADDING = 80;

    int lanes();

    /** Runs a list of {@link Term}s in each of {@link #BATCH} lanes. */
    void run(int[] code, float[] work);

    /** Sets y to the sum of some rows of a matrix, each given by where it starts, and times its weight. */
    void combineRows(int count, int[] starts, float[] weights, float[] matrix, int width, float[] y);

    /**
     * Replaces packed lower triangles by their Cholesky factors, with the inverses on the diagonal. A pivot that rounding has taken
     * below {@code LEAST_PIVOT} of its first value is raised to that.
     */
    void factor(int order, float[] triangles);

    float LEAST_PIVOT = 1e-5f;

    /**
     * Solves in place with such factors of an even order, as {@link #packed} gives them.
     */
    void solve(int order, int[] factors, float[] x);

    /**
     * Rounds the factors for {@link #solve}, which takes their rows two at a time. Two rows are their columns before the diagonal block,
     * as pairs of 16 bits, and then that block's three entries in full.
     */
    default int[] packed(int order, float[] factors) {
        int lanes = lanes();
        int[] packed = new int[order / 2 * (order / 2 + 2) * lanes];
        for (int i = 0, at = 0; i < order; at += (i + 3) * lanes, i += 2) {
            int upper = i * (i + 1) / 2 * lanes;
            int lower = upper + (i + 1) * lanes;
            int length = i * lanes;
            for (int k = 0; k < length; k++) {
                packed[at + k] = (Float.floatToRawIntBits(factors[upper + k]) + 0x8000) >>> 16
                        | ((Float.floatToRawIntBits(factors[lower + k]) + 0x8000) & 0xFFFF0000);
            }
            for (int k = length; k < length + 3 * lanes; k++) {
                packed[at + k] = Float.floatToRawIntBits(factors[k < length + lanes ? upper + k : lower + k - lanes]);
            }
        }
        return packed;
    }

    /** The scalar product over a range. {@code scratch} has room for {@link #PADDING} entries. */
    double dot(int from, int to, float[] x, float[] y, float[] scratch);

    /** {@code y = beta y + alpha x}, over a range. */
    void combine(int from, int to, float alpha, float[] x, float beta, float[] y);
}
