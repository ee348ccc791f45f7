package org.vemstokes.internal.dense;

/**
 * Gets the kernels of the iteration compiled during the set-up. Vector code runs about fifty times slower until it is,
 * and the compiler drops a waiting method that is not called, so the set-up's tasks each make a few tiny calls.
 */
public final class WarmUp {

    private WarmUp() {}

    /** The same for multigrid's kernels. */
    public static void nudgeLanes() {
        LaneKernels kernels = LaneKernels.ACTIVE;
        float[] floats = new float[8 * LaneKernels.PADDING];
        float[] sums = new float[LaneKernels.ROW_PADDING];
        int[] zeros = new int[floats.length];
        int[][] codes = {{0, 1, 0, 0}, {0, 2, 0, 0, 0, 0}};
        for (int call = 0; call < 256; call++) {
            kernels.combine(0, call % 3 * LaneKernels.PADDING, 1, floats, 1, floats);
            kernels.dot(0, call % 3 * LaneKernels.PADDING, floats, floats, sums);
            kernels.combineRows(call % 3, zeros, floats, floats, 1, sums);
            kernels.run(codes[call % 2], floats);
            if (call % 4 == 0) {
                kernels.solve(4, zeros, floats);
            }
        }
    }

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
