package org.vemstokes.internal.dense;

/**
 * Gets the kernels of the iteration compiled during the set-up. Vector code runs about fifty times slower until it is,
 * and the compiler drops a waiting method that is not called, so the set-up's tasks each make a few tiny calls.
 */
public final class WarmUp {

    private WarmUp() {}

    /** The calls grow with the order of the task's matrix, so that a few large tasks do as well as many small ones. */
    public static void nudge(int order, boolean singlePrecision) {
        Kernels kernels = Kernels.ACTIVE;
        double[] doubles = new double[256];
        double[] four = new double[32];
        float[] floats = new float[512];
        float[] singleFour = SinglePanels.four();
        // Lengths vary, since a path that was never taken would later throw the compiled code away.
        for (int call = 0; call < order / 2; call++) {
            kernels.panelTimes(call % 7 * Kernels.PANEL_PADDING, doubles, 0, doubles, 0, four);
            kernels.addPanelTransposed(call % 7 * Kernels.PANEL_PADDING, doubles, 0, four, doubles, 0);
            if (call % 8 == 0) {
                kernels.addSymmetricProduct(call % 21, doubles, doubles, doubles, 0);
            }
            if (singlePrecision) {
                kernels.panelTimes(call % 7, floats, 0, floats, 0, singleFour);
                kernels.addPanelTransposed(call % 7, floats, 0, singleFour, floats, 0);
            }
        }
    }
}
