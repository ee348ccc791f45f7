package org.vemstokes.internal.dense;

/** The innermost loops of all dense work. One implementation uses the Vector API, the other plain Java. */
public interface Kernels {
    /** The implementation that this JVM runs best. */
    Kernels ACTIVE = KernelChoice.choose();

    /** The rows of a panel are padded with zeros to a multiple of this length. */
    int PANEL_PADDING = 8;

    /** Either {@code vector} or {@code portable}. */
    String name();

    /** How many rows of a product are computed together. Recursions end at this size. */
    int tileRows();

    void multiply(Product product);

    double dot(int length, double[] x, int xFrom, double[] y, int yFrom);

    /** {@code y += alpha x}. */
    void addScaled(int length, double alpha, double[] x, int xFrom, double[] y, int yFrom);

    /** {@code x *= alpha}. */
    void scale(int length, double alpha, double[] x, int from);

    /** {@code four = P x}, where P is four consecutive padded rows of {@code panel}. {@code four} has room for four rows of padding, as scratch. */
    void panelTimes(int length, double[] panel, int from, double[] x, int xFrom, double[] four);

    /** {@code y += P^T four}, where P is four consecutive padded rows of {@code panel}. */
    void addPanelTransposed(int length, double[] panel, int from, double[] four, double[] y, int yFrom);

    /** The product with a panel of {@link SinglePanels}, read backwards. {@code four} has room for four runs. */
    void panelTimes(int runs, float[] panel, int from, float[] x, int xFrom, float[] four);

    /** The transposed product with a panel of {@link SinglePanels}, added to y. */
    void addPanelTransposed(int runs, float[] panel, int from, float[] four, float[] y, int yFrom);

    /** {@code y += A x} on the entries from {@code from} on, where A is packed as in {@link SymmetricMatrix}. */
    void addSymmetricProduct(int order, double[] packed, double[] x, double[] y, int from);
}
