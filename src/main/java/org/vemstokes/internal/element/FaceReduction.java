package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;

/** Takes a cell's dropped face moments, which {@link Serendipity} gives as C times the others, out of its matrices and loads. */
public final class FaceReduction {
    private final CellSpace local;
    private Serendipity faces;
    private boolean known;
    private double[][] rows = Tables.EMPTY;
    private double[][] image = Tables.EMPTY;

    FaceReduction(CellSpace local) {
        this.local = local;
        this.faces = Serendipity.none(local.space);
    }

    void moveOn(Serendipity newFaces) {
        faces = newFaces;
        known = false;
    }

    /** The unknowns that remain: the rotation moments, the kept components of the nodes, and the divergence moments. */
    public int size() {
        return local.size() - dropped();
    }

    private int dropped() {
        return local.unknowns.firstDivergence - local.unknowns.firstDropped;
    }

    /** The dropped moments from the kept unknowns. They hold until the cell is left. */
    double[][] rows() {
        if (!known) {
            rows = Tables.zeroed(rows, dropped(), local.unknowns.firstDropped);
            if (dropped() > 0) {
                faces.setRows(local, rows);
            }
            known = true;
        }
        return rows;
    }

    /** Replaces the upper triangle of A by that of {@code C^T A C}, apart from the block of the divergence moments alone. */
    public void reduce(double[][] matrix) {
        int kept = local.unknowns.firstDropped;
        int dropped = dropped();
        if (dropped == 0) {
            return;
        }
        double[][] c = rows();
        int divergences = size() - kept;
        Block own = new Block(matrix, kept, kept);
        Matrices.mirror(own, dropped);
        image = Tables.zeroed(image, dropped, kept);
        for (int i = 0; i < kept; i++) {
            for (int d = 0; d < dropped; d++) {
                image[d][i] = matrix[i][kept + d];
            }
        }
        Product.plain(dropped, kept, dropped, 0.5, own, Block.of(c), Block.of(image))
                .run();
        double[][] left = Arrays.copyOf(c, 2 * dropped);
        double[][] right = Arrays.copyOf(image, 2 * dropped);
        System.arraycopy(image, 0, left, dropped, dropped);
        System.arraycopy(c, 0, right, dropped, dropped);
        Product.symmetric(kept, 2 * dropped, 1, Block.of(left), Block.of(right), Block.of(matrix))
                .run();
        Product.transposed(
                        kept,
                        divergences,
                        dropped,
                        1,
                        Block.of(c),
                        own.shifted(0, dropped),
                        new Block(matrix, 0, kept + dropped))
                .run();
        for (int i = 0; i < kept; i++) {
            System.arraycopy(matrix[i], kept + dropped, matrix[i], kept, divergences);
        }
    }

    /** Returns {@code C u}, for a velocity without divergence. */
    double[] expand(double[] velocity) {
        int kept = local.unknowns.firstDropped;
        double[] full = Arrays.copyOf(velocity, local.size());
        for (int d = 0; d < dropped(); d++) {
            full[kept + d] = Matrices.dot(rows()[d], velocity);
        }
        return full;
    }

    /** Leaves the dropped moments out of a velocity's unknowns. */
    double[] restrict(double[] velocity) {
        int kept = local.unknowns.firstDropped;
        double[] reduced = Arrays.copyOf(velocity, size());
        System.arraycopy(velocity, kept + dropped(), reduced, kept, size() - kept);
        return reduced;
    }

    /** Returns {@code C^T f}. It may overwrite the load. */
    public double[] reduce(double[] load) {
        int kept = local.unknowns.firstDropped;
        if (dropped() == 0) {
            return load;
        }
        for (int d = 0; d < dropped(); d++) {
            Matrices.addScaled(load[kept + d], rows()[d], load);
        }
        System.arraycopy(load, kept + dropped(), load, kept, size() - kept);
        return Arrays.copyOf(load, size());
    }
}
