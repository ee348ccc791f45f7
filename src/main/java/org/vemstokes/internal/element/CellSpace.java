package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The divergence-free virtual element of one cell (Beirao da Veiga, Dassi and Vacca, 2020), as the functionals that
 * its unknowns determine. A functional is a row with one entry an unknown: the nodes' first components, their second
 * and their third, all along the cell's axes, then the rotation moments and the divergence moments. Every unknown is
 * scaled like a velocity.
 */
final class CellSpace {
    final CellIntegrals integrals;
    final int nodeCount;
    final int firstRotation;
    final int firstDivergence;
    final int size;
    /** The means of the monomials up to degree k+1 against the orthonormal polynomials up to k-1, so U and more. */
    final double[][] orthonormal;
    /** By component, axis and orthonormal polynomial up to degree k-1: the L2 projection of the gradient. */
    final double[][][][] gradient;
    /** By component and monomial up to degree k, in one list: the H1 projection. */
    final double[][] projection;

    private final Monomials monomials;
    private final int k;
    private final double[] spreads;
    private final double[] means;
    /** The fields {@code x ^ (m e_c)} of the rotation moments, as pairs c, m. */
    private final int[][] rotations;

    private final double[][] rotationFactor;
    private final double[][][] lowMoments;

    CellSpace(VirtualSpace space, int cell) {
        this.integrals = new CellIntegrals(space, cell);
        this.monomials = space.spatial;
        this.k = space.degree;
        this.spreads = integrals.frame.spreads();
        this.means = integrals.means;
        this.nodeCount = integrals.nodes.length;
        this.firstRotation = 3 * nodeCount;
        this.firstDivergence = firstRotation + space.rotationMoments();
        this.size = firstDivergence + space.divergenceMoments();
        this.orthonormal = monomials.mass(means, k - 1, k + 1);
        Cholesky.factorRows(orthonormal, orthonormal.length, monomials.count(k + 1));
        for (int j = 0; j < orthonormal.length; j++) {
            Arrays.fill(orthonormal[j], 0, j, 0);
        }
        this.rotations = independentRotations(space.rotationMoments());
        this.rotationFactor = rotationFactor();
        this.lowMoments = lowMoments();
        this.gradient = gradientMoments();
        this.projection = h1Projection();
        for (double[][][] component : gradient) {
            for (double[][] rows : component) {
                Triangular.solveTransposed(Block.of(orthonormal), rows.length, Block.of(rows), size);
            }
        }
    }

    private int[][] independentRotations(int count) {
        int[][] pairs = new int[count][];
        int next = 0;
        for (int m = 0; m < monomials.count(k - 3); m++) {
            for (int c = monomials.exponent(m, 0) > 0 ? 1 : 0; c < 3; c++) {
                pairs[next++] = new int[] {c, m};
            }
        }
        return pairs;
    }

    /** The mean of a component of a rotation field times a monomial. */
    private double rotationMean(int[] rotation, int component, int monomial) {
        if (component == rotation[0]) {
            return 0;
        }
        int factor = monomials.raised(rotation[1], 3 - component - rotation[0]);
        return rotationSign(rotation, component) * means[monomials.product(factor, monomial)];
    }

    private double rotationSign(int[] rotation, int component) {
        return (component == (rotation[0] + 1) % 3 ? 1 : -1) / spreads[component];
    }

    /** The rotation moments are taken against the orthonormal fields that this Cholesky factor defines. */
    private double[][] rotationFactor() {
        double[][] gram = new double[rotations.length][rotations.length];
        for (int i = 0; i < gram.length; i++) {
            for (int j = i; j < gram.length; j++) {
                for (int c = 0; c < 3; c++) {
                    if (c != rotations[j][0]) {
                        int factor = monomials.raised(rotations[j][1], 3 - c - rotations[j][0]);
                        gram[i][j] += rotationSign(rotations[j], c) * rotationMean(rotations[i], c, factor);
                    }
                }
            }
        }
        double[][] factor = new double[gram.length][gram.length];
        Cholesky.factorShifted(Block.of(gram), gram.length, 0, factor, Parallel.serial());
        return factor;
    }

    /** Adds a multiple of the mean against the gradient of a monomial, by integration by parts. */
    private void addGradientMoment(double factor, int monomial, double[] row) {
        for (int c = 0; c < 3; c++) {
            Kernels.ACTIVE.addScaled(nodeCount, factor, integrals.boundary[c][monomial], 0, row, c * nodeCount);
            Kernels.ACTIVE.addScaled(
                    nodeCount, -factor * means[monomial], integrals.boundary[c][0], 0, row, c * nodeCount);
        }
        for (int j = 1; j < orthonormal.length; j++) {
            row[firstDivergence + j - 1] -= factor * orthonormal[j][monomial] / integrals.frame.thickness();
        }
    }

    /** Adds a multiple of the mean against {@code x ^ (m e_c)}, using {@code x ^ x = 0} for the dependent fields. */
    private void addRotationMoment(double factor, int c, int monomial, double[] row) {
        if (factor == 0) {
            return;
        }
        if (c == 0 && monomials.exponent(monomial, 0) > 0) {
            addRotationMoment(-factor, 1, monomials.raised(monomials.lowered(monomial, 0), 1), row);
            addRotationMoment(-factor, 2, monomials.raised(monomials.lowered(monomial, 0), 2), row);
            return;
        }
        for (int i = 0; i < rotations.length; i++) {
            for (int j = 0; j <= i && rotations[i][0] == c && rotations[i][1] == monomial; j++) {
                row[firstRotation + j] += factor * rotationFactor[j][i];
            }
        }
    }

    /** A homogeneous field q of degree n is {@code (grad(x . q) - x ^ curl q) / (n + 1)}. */
    private double[][][] lowMoments() {
        double[][][] moments = new double[3][monomials.count(k - 2)][size];
        for (int c = 0; c < 3; c++) {
            int next = (c + 1) % 3;
            int last = (c + 2) % 3;
            for (int m = 0; m < moments[c].length; m++) {
                double factor = spreads[c] / (monomials.degree(m) + 1);
                addGradientMoment(factor, monomials.raised(m, c), moments[c][m]);
                addRotationMoment(
                        -factor * monomials.exponent(m, last), next, monomials.lowered(m, last), moments[c][m]);
                addRotationMoment(
                        factor * monomials.exponent(m, next), last, monomials.lowered(m, next), moments[c][m]);
            }
        }
        return moments;
    }

    private double[][][][] gradientMoments() {
        double[][][][] moments = new double[3][3][orthonormal.length][];
        for (int c = 0; c < 3; c++) {
            for (int axis = 0; axis < 3; axis++) {
                for (int m = 0; m < orthonormal.length; m++) {
                    double[] row = new double[size];
                    System.arraycopy(integrals.boundary[axis][m], 0, row, c * nodeCount, nodeCount);
                    if (monomials.exponent(m, axis) > 0) {
                        Matrices.addScaled(
                                -monomials.exponent(m, axis) / spreads[axis],
                                lowMoments[c][monomials.lowered(m, axis)],
                                row);
                    }
                    moments[c][axis][m] = row;
                }
            }
        }
        return moments;
    }

    /** Called while {@link #gradient} still holds the means against monomials. */
    private double[][] h1Projection() {
        int count = monomials.count(k);
        double[][] stiffness = monomials.stiffness(means, k, spreads);
        Cholesky.factor(stiffness, stiffness.length);
        double[][] rows = new double[3 * count][size];
        for (int c = 0; c < 3; c++) {
            for (int m = 1; m < count; m++) {
                for (int axis = 0; axis < 3; axis++) {
                    if (monomials.exponent(m, axis) > 0) {
                        Matrices.addScaled(
                                monomials.exponent(m, axis) / spreads[axis],
                                gradient[c][axis][monomials.lowered(m, axis)],
                                rows[c * count + m]);
                    }
                }
            }
            FaceSpace.fixByMean(
                    stiffness, Arrays.copyOfRange(rows, c * count, (c + 1) * count), lowMoments[c][0], means);
        }
        return rows;
    }

    /**
     * By component and monomial up to degree k, in one list: the velocity's means against them. In the two highest
     * degrees, the part against {@code x ^ p} is by definition that of the H1 projection.
     */
    double[][] moments() {
        int count = monomials.count(k);
        double[][] ofProjection = new double[3 * count][3 * count];
        for (int c = 0; c < 3; c++) {
            for (int m = lowMoments[c].length; m < count; m++) {
                int potential = monomials.raised(m, c);
                double[] row = ofProjection[c * count + m];
                for (int p = 0; p < count; p++) {
                    row[c * count + p] += means[monomials.product(m, p)];
                    for (int d = 0; d < 3; d++) {
                        row[d * count + p] -= spreads[c]
                                / (monomials.degree(m) + 1)
                                * monomials.exponent(potential, d)
                                / spreads[d]
                                * means[monomials.product(monomials.lowered(potential, d), p)];
                    }
                }
            }
        }
        double[][] moments = Product.of(ofProjection, projection);
        for (int c = 0; c < 3; c++) {
            System.arraycopy(lowMoments[c], 0, moments, c * count, lowMoments[c].length);
            for (int m = lowMoments[c].length; m < count; m++) {
                addGradientMoment(
                        spreads[c] / (monomials.degree(m) + 1), monomials.raised(m, c), moments[c * count + m]);
            }
        }
        return moments;
    }

    /** Turns means against the monomials up to degree k, one column a function, into L2 projections, in place. */
    void toCoefficients(double[][] moments) {
        double[][] mass = monomials.mass(means, k, k);
        Cholesky.factor(mass, mass.length);
        Triangular.solveBoth(mass, moments);
    }

    /** By component and monomial up to degree k, in one list: the unknowns of that polynomial field. */
    double[][] polynomialUnknowns() {
        int count = monomials.count(k);
        double[][] rows = new double[3 * count][size];
        double[][] rotationRows = new double[rotations.length][3 * count];
        for (int c = 0; c < 3; c++) {
            for (int m = 0; m < count; m++) {
                double[] row = rows[c * count + m];
                System.arraycopy(integrals.nodeValues[m], 0, row, c * nodeCount, nodeCount);
                for (int i = 0; i < rotations.length; i++) {
                    rotationRows[i][c * count + m] = rotationMean(rotations[i], c, m);
                }
                for (int j = 1; j < orthonormal.length; j++) {
                    row[firstDivergence + j - 1] = integrals.frame.thickness()
                            * monomials.exponent(m, c)
                            / spreads[c]
                            * orthonormal[j][monomials.lowered(m, c)];
                }
            }
        }
        Triangular.solveTransposed(Block.of(rotationFactor), rotations.length, Block.of(rotationRows), rows.length);
        for (int i = 0; i < rotations.length; i++) {
            for (int p = 0; p < rows.length; p++) {
                rows[p][firstRotation + i] = rotationRows[i][p];
            }
        }
        return rows;
    }
}
