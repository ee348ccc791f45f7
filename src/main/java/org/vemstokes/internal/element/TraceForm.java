package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.mesh.PolyMesh;

/**
 * The trace stabilisation of one velocity component: {@code S = 1/6 sum d_f S_f} over the faces, with S_f from {@link
 * FaceTrace} and d_f the cell's half-width across the face. Unlike a diagonal, it tells a mode that varies along a flat
 * cell from one that varies across it, and so does not lock.
 */
final class TraceForm {
    /** With 1/2, S is the energy of a linear function on any box. The missed modes peak on the boundary, hence a third of it. */
    private static final double SHARE = 1.0 / 6;

    private final CellSpace local;
    private double[][] matrix = Tables.EMPTY;
    private double[][] image = Tables.EMPTY;
    private double[][] gram = Tables.EMPTY;
    private double[][] update = Tables.EMPTY;

    /** The cell whose S is still in the matrix after {@link #energy}. Congruent cells ask for the same one. */
    private int keptCell = -1;

    TraceForm(CellSpace local) {
        this.local = local;
    }

    /** Returns S over the columns of {@link ScalarProjections}. It holds until the next call. */
    double[][] matrix() {
        keptCell = -1;
        CellIntegrals integrals = local.integrals;
        PolyMesh mesh = local.space.mesh;
        int[] places = integrals.places.backingArray();
        matrix = Tables.zeroed(matrix, local.scalar.firstMoment + local.lowMoments[0].length, local.scalar.width());
        for (int f = 0, first = 0; f < mesh.cellSize(integrals.cell); f++) {
            int face = mesh.cellFace(integrals.cell, f);
            double weight = SHARE * integrals.frame.halfWidth(mesh.faceNormal(face));
            double[][] part = integrals.faces.trace(face);
            for (int i = 0; i < part.length; i++) {
                double[] row = matrix[places[first + i]];
                for (int j = 0; j < part.length; j++) {
                    row[places[first + j]] += weight * part[i][j];
                }
            }
            first += part.length;
        }
        return matrix;
    }

    /**
     * Returns {@code R^T S R} with {@code R = I - D P}, for the H1 projection P and the monomials' node values D. It is
     * {@code S + Y^T P + P^T Y} with {@code Y = D^T S D P / 2 - D^T S}, and holds until the next call.
     */
    double[][] onMissedPart() {
        double[][] form = matrix();
        double[][] values = local.integrals.nodeValues;
        double[][] projection = local.scalar.h1;
        int count = projection.length;
        update = Tables.zeroed(update, count, local.scalar.width());
        Product.transposed(
                        count,
                        local.scalar.width(),
                        values.length,
                        -1,
                        Block.of(values),
                        Block.of(form),
                        Block.of(update))
                .run();
        gram = Tables.zeroed(gram, count, count);
        Tables.addProduct(-0.5, update, values, gram);
        Tables.addProduct(1, gram, projection, update);
        Tables.addTransposedProduct(1, update, projection, form);
        Tables.addTransposedProduct(1, projection, update, form);
        return form;
    }

    /** Returns {@code S(w, w)}, summed over the components, for the part w of a velocity that the H1 projection misses. */
    double energy(double[][] components) {
        double[][] form = keptCell == local.integrals.cell ? matrix : matrix();
        keptCell = local.integrals.cell;
        double[][] values = local.integrals.nodeValues;
        image = Tables.zeroed(image, 1, local.scalar.width());
        double[] missed = image[0];
        double energy = 0;
        for (double[] component : components) {
            double[] coefficients = Matrices.times(local.scalar.h1, component);
            for (int i = 0; i < values.length; i++) {
                missed[i] = component[i] - Matrices.dot(values[i], coefficients);
            }
            for (int i = 0; i < values.length; i++) {
                energy += missed[i] * Matrices.dot(form[i], missed);
            }
        }
        return energy;
    }
}
