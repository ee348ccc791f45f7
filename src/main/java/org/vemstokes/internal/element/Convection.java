package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.Vector3;

/**
 * The convective form, the integral of {@code [P(grad u) P w] . P v} with the L2 projections P, for one degree. It is
 * exact: the product in brackets is formed as a polynomial, and integrated by the means of the monomials.
 */
public final class Convection {
    private final Monomials monomials;
    private final Quadrature rule;
    private final int degree;
    private final int velocities;
    private final int slopes;

    public Convection(int degree) {
        this.degree = degree;
        this.monomials = new Monomials(3, 3 * degree - 1);
        this.rule = new Quadrature((3 * degree + 1) / 2);
        this.velocities = monomials.count(degree);
        this.slopes = monomials.count(degree - 1);
    }

    /** The form on the cell that an element is on. It needs {@link Reach#VELOCITY}, and outlives the element's stay. */
    OnCell on(StokesElement element) {
        return new OnCell(element.local, element.reduction());
    }

    /** One cell's projections, of its reduced unknowns. A flow's polynomials are its velocity's by component, then its gradient's by row and axis. */
    public final class OnCell {
        private final double[][] rows;
        private final double[] means = new double[monomials.count(3 * degree - 1)];
        private final double[][] massFactor;
        private final double volume;

        private OnCell(CellSpace local, FaceReduction reduction) {
            CellFrame frame = local.integrals.frame;
            this.volume = frame.volume();
            this.rows = Arrays.copyOf(local.l2Projection(), 3 * velocities + 9 * slopes);
            this.massFactor = Matrices.copy(Block.of(local.massFactor()), velocities, velocities);
            for (int entry = 0; entry < 9; entry++) {
                int first = 3 * velocities + entry * slopes;
                for (int q = 0; q < slopes; q++) {
                    rows[first + q] = new double[local.size()];
                    local.lift(entry / 3, 1, local.scalar.gradient[entry % 3][q], rows[first + q]);
                }
                Triangular.solve(Block.of(local.scalar.orthonormal), slopes, new Block(rows, first, 0), local.size());
            }
            Arrays.setAll(rows, r -> reduction.reduce(rows[r]));
            double[] values = new double[means.length];
            double[] point = new double[3];
            rule.onCell(local.space.mesh, local.integrals.cell, (dx, dy, dz, weight) -> {
                monomials.evaluate(frame.coordinates(Vector3.of(dx, dy, dz), point), values);
                Matrices.addScaled(weight / volume, values, means);
            });
        }

        public double[] polynomials(double[] unknowns) {
            return Matrices.times(rows, unknowns);
        }

        /** The means of {@code (w . grad) u} against the monomials up to degree k, by component. */
        public double[] moments(double[] u, double[] w) {
            double[] moments = new double[3 * velocities];
            double[] product = new double[monomials.count(2 * degree - 1)];
            for (int c = 0; c < 3; c++) {
                Arrays.fill(product, 0);
                for (int s = 0; s < 3 * slopes; s++) {
                    double slope = u[3 * velocities + 3 * c * slopes + s];
                    int first = s / slopes * velocities;
                    int monomial = s % slopes;
                    for (int m = 0; m < velocities; m++) {
                        product[monomials.product(monomial, m)] += slope * w[first + m];
                    }
                }
                for (int m = 0; m < velocities; m++) {
                    double sum = 0;
                    for (int p = 0; p < product.length; p++) {
                        sum += product[p] * means[monomials.product(m, p)];
                    }
                    moments[c * velocities + m] = sum;
                }
            }
            return moments;
        }

        /** Adds a multiple of the load of the force with these moments. */
        public void addLoad(double factor, double[] moments, double[] load) {
            for (int p = 0; p < moments.length; p++) {
                Matrices.addScaled(factor * volume * moments[p], rows[p], load);
            }
        }

        /** The integral of the square of the polynomial field with these moments. */
        public double squaredNorm(double[] moments) {
            double[] orthonormal = moments.clone();
            for (int p = 0; p < orthonormal.length; p++) {
                int m = p % velocities;
                for (int j = 0; j < m; j++) {
                    orthonormal[p] -= massFactor[j][m] * orthonormal[p - m + j];
                }
                orthonormal[p] /= massFactor[m][m];
            }
            return volume * Matrices.dot(orthonormal, orthonormal);
        }
    }
}
