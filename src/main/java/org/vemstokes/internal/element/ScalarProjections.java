package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;

/**
 * The projections of one velocity component in a cell. Their columns are the component's values at the nodes, then its
 * means against the monomials up to degree k-2. They are the same for all three components, and so are computed once.
 */
final class ScalarProjections {
    /** The means of the monomials against the orthonormal polynomials up to degree k-1. */
    final double[][] orthonormal;

    /** By axis and orthonormal polynomial q: the gradient's L2 projection, {@code (dv/dx, q) = (v n, q) on the faces - (v, dq/dx)}. */
    final double[][][] gradient = new double[3][0][];

    /** By monomial up to degree k: the H1 projection, {@code (grad P v, grad p) = (grad v, grad p)}, with the mean of v. */
    double[][] h1 = Tables.EMPTY;

    /** The column of the component's mean. */
    int firstMoment;

    private final Monomials monomials;
    private final int k;
    private final double[][] stiffness;

    ScalarProjections(VirtualSpace space, Reach reach) {
        this.monomials = space.spatial;
        this.k = space.degree;
        this.orthonormal = new double[monomials.count(k - 1)][monomials.count(reach.faceDegree(k))];
        this.stiffness = new double[monomials.count(k) - 1][monomials.count(k) - 1];
    }

    int width() {
        return h1[0].length;
    }

    void compute(CellIntegrals integrals) {
        double[] spreads = integrals.frame.spreads();
        firstMoment = integrals.nodes.size();
        int width = Tables.padded(firstMoment + monomials.count(k - 2));
        monomials.orthonormalise(integrals.means, orthonormal);
        h1 = Tables.zeroed(h1, monomials.count(k), width);
        h1[0][firstMoment] = 1;
        for (int axis = 0; axis < 3; axis++) {
            double[][] moments = Tables.zeroed(gradient[axis], orthonormal.length, width);
            for (int m = 0; m < moments.length; m++) {
                System.arraycopy(integrals.boundary[axis][m], 0, moments[m], 0, firstMoment);
                moments[m][firstMoment + monomials.lowered(m, axis)] = -monomials.exponent(m, axis) / spreads[axis];
                Matrices.addScaled(
                        (monomials.exponent(m, axis) + 1) / spreads[axis], moments[m], h1[monomials.raised(m, axis)]);
            }
            Triangular.solveTransposed(Block.of(orthonormal), moments.length, Block.of(moments), width);
            gradient[axis] = moments;
        }
        monomials.stiffness(integrals.means, spreads, stiffness);
        Cholesky.factor(stiffness, stiffness.length);
        FaceSpace.fixByMean(stiffness, h1, integrals.means);
    }
}
