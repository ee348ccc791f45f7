package org.vemstokes.internal.dense;

/** The rows of U that a {@link Cholesky} elimination leaves. Vectors come from {@link PackedFactor#vector}. */
public sealed interface Factor extends Elimination permits PackedFactor, SingleFactor {
    /** Storage for one caller at a time. */
    final class Scratch {
        final double[] four = new double[4 * Kernels.PANEL_PADDING];
        final float[] singleFour;
        final float[] single;
        final float[] product;

        /** For factors in double precision, and for those in single precision up to this order. */
        public Scratch(int singleOrder) {
            this.singleFour = singleOrder == 0 ? new float[0] : SinglePanels.four();
            this.single = singleOrder == 0 ? singleFour : new float[singleOrder + SinglePanels.RUN];
            this.product = singleOrder == 0 ? singleFour : new float[single.length];
        }
    }

    /** {@code y += U^T U x} in one pass, for a factor with no negative pivot. */
    void addProduct(double[] x, double[] y, Scratch scratch);
}
