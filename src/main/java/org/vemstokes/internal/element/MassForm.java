package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;

/**
 * The form of drag and of mass on a cell: the integral of {@code P u . P v}, for the L2 projection P, plus the volume
 * times the mean product of the unknowns of {@code u - P u} and {@code v - P v}. It needs {@link Reach#VELOCITY}.
 */
final class MassForm {
    private MassForm() {}

    /**
     * Adds a multiple of the form to an upper triangle. With D the monomials' unknowns, G their Gram matrix and n the
     * number of unknowns, it is {@code I / n + Y^T P + P^T Y} with {@code Y = (G + D D^T / n) P / 2 - D / n}.
     */
    static void add(CellSpace local, double coefficient, double[][] matrix) {
        int size = local.size();
        int count = local.polynomialCount();
        double[][] projection = local.l2Projection();
        double[][] polynomials = local.polynomialUnknowns();
        double[][] gram = new double[3 * count][3 * count];
        for (int p = 0; p < gram.length; p++) {
            for (int q = p; q < gram.length; q++) {
                double mean = p / count == q / count
                        ? local.integrals.means[local.space.spatial.product(p % count, q % count)]
                        : 0;
                gram[p][q] = mean + Matrices.dot(polynomials[p], polynomials[q]) / size;
                gram[q][p] = gram[p][q];
            }
        }
        for (double[] row : polynomials) {
            Matrices.scale(-1.0 / size, row);
        }
        Tables.addProduct(0.5, gram, projection, polynomials);
        double weight = coefficient * local.integrals.frame.volume();
        Product.symmetric(size, gram.length, weight, Block.of(polynomials), Block.of(projection), Block.of(matrix))
                .run();
        Product.symmetric(size, gram.length, weight, Block.of(projection), Block.of(polynomials), Block.of(matrix))
                .run();
        for (int i = 0; i < size; i++) {
            matrix[i][i] += weight / size;
        }
    }

    /**
     * The form's value for one velocity, with the projection's part of the highest degree counted as missed. A wall layer
     * that is thinner than the cell shows there, and hardly in the stabilisation.
     */
    static CellKernel.Energy energy(CellSpace local, double[] velocity) {
        int count = local.polynomialCount();
        double[] coefficients = Matrices.times(local.l2Projection(), velocity);
        double[][] polynomials = local.polynomialUnknowns();
        double[][] factor = local.massFactor();
        double[] missed = velocity.clone();
        double low = 0;
        double high = 0;
        for (int p = 0; p < coefficients.length; p++) {
            Matrices.addScaled(-coefficients[p], polynomials[p], missed);
            int m = p % count;
            double orthonormal = Kernels.ACTIVE.dot(count - m, factor[m], m, coefficients, p);
            if (m < local.scalar.orthonormal.length) {
                low += orthonormal * orthonormal;
            } else {
                high += orthonormal * orthonormal;
            }
        }
        double volume = local.integrals.frame.volume();
        return new CellKernel.Energy(volume * low, volume * (high + Matrices.dot(missed, missed) / missed.length));
    }
}
