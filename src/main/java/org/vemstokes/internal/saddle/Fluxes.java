package org.vemstokes.internal.saddle;

/**
 * The entries of B. Only every {@code stride}-th unknown from the {@code first} on can have one, and the arrays hold just those.
 *
 * @param weights the weight in B, or zero
 * @param cells two entries each: the cells with the positive and the negative sign, or {@link SaddleStructure#NONE}
 */
public record Fluxes(int first, int stride, double[] weights, int[] cells) {
    /** With room for all unknowns. */
    public static Fluxes of(double[] weights, int[] cells) {
        return new Fluxes(0, 1, weights, cells);
    }

    public double weight(int unknown) {
        int place = place(unknown);
        return place < 0 ? 0 : weights[place];
    }

    public int cell(int unknown, int side) {
        int place = place(unknown);
        return place < 0 ? SaddleStructure.NONE : cells[2 * place + side];
    }

    private int place(int unknown) {
        int offset = unknown - first;
        return offset < 0 || offset % stride != 0 ? -1 : offset / stride;
    }
}
