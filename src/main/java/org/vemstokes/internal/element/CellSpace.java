package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;

/**
 * The divergence-free virtual element of one cell (Beirao da Veiga, Dassi and Vacca, 2020), as the functionals that its
 * unknowns determine. A functional is a row over the {@link CellUnknowns}; components count along the cell's axes. An
 * instance moves from cell to cell and keeps its storage, so it belongs to one task.
 */
public final class CellSpace {
    final VirtualSpace space;
    final CellIntegrals integrals;
    final CellUnknowns unknowns = new CellUnknowns();
    final ScalarProjections scalar;

    /** By component and monomial up to degree k-2: the velocity's mean against it. */
    final double[][][] lowMoments = new double[3][0][];

    private final Monomials monomials;
    private final RotationMoments rotations;
    private final double[] potential;
    private final double[][] mass;
    private int[] modelNodes = new int[0];
    private double[][] scratch = Tables.EMPTY;

    /** Sizes its storage for about this many cells. */
    public CellSpace(VirtualSpace space, Reach reach, int cells) {
        this.space = space;
        this.monomials = space.spatial;
        this.integrals = new CellIntegrals(space, reach, cells);
        this.scalar = new ScalarProjections(space, reach);
        this.rotations = new RotationMoments(space, integrals);
        this.potential = new double[monomials.count(reach.faceDegree(space.degree))];
        this.mass = Matrices.zeros(polynomialCount(), polynomialCount());
    }

    /** Computes the projections of a cell, with each node's unknowns along its frame. */
    public CellSpace moveTo(int cell, IntFunction<Frame> frames) {
        return moveTo(cell, frames, Serendipity.none(space));
    }

    CellSpace moveTo(int cell, IntFunction<Frame> frames, Serendipity faces) {
        integrals.moveTo(cell);
        modelNodes = new int[0];
        scalar.compute(integrals);
        rotations.compute();
        return arrange(frames, faces);
    }

    /** Moves on to a cell that is congruent with the one that it was moved to, whose projections and faces' frames stay. */
    void shiftTo(int cell, IntFunction<Frame> frames, Serendipity faces) {
        modelNodes = modelNodes.length == 0 ? integrals.nodes.keys() : modelNodes;
        integrals.shiftTo(cell);
        arrange(node -> frames.apply(space.isPoint(node) ? node : modelNodes[integrals.nodes.find(node)]), faces);
    }

    private CellSpace arrange(IntFunction<Frame> frames, Serendipity faces) {
        unknowns.arrange(space, integrals, frames, faces);
        scratch = Tables.zeroed(scratch, 1, scalar.width());
        for (int c = 0; c < 3; c++) {
            setLowMoments(c);
        }
        return this;
    }

    public int size() {
        return unknowns.size;
    }

    /** The number of monomials up to degree k. */
    int polynomialCount() {
        return monomials.count(space.degree);
    }

    /** A homogeneous field q of degree n is {@code (grad(x . q) - x ^ curl q) / (n + 1)}. */
    private void setLowMoments(int c) {
        int next = (c + 1) % 3;
        int last = (c + 2) % 3;
        lowMoments[c] = Tables.zeroed(lowMoments[c], monomials.count(space.degree - 2), size());
        for (int m = 0; m < lowMoments[c].length; m++) {
            double[] row = lowMoments[c][m];
            double factor = integrals.frame.spreads()[c] / (monomials.degree(m) + 1);
            Arrays.fill(potential, 0);
            potential[monomials.raised(m, c)] = factor;
            addMeanAgainstGradient(row);
            rotations.addMean(-factor * monomials.exponent(m, last), next, monomials.lowered(m, last), row);
            rotations.addMean(factor * monomials.exponent(m, next), last, monomials.lowered(m, next), row);
        }
    }

    /** For the polynomial {@link #potential}, less its mean: {@code (v, grad p) = (v . n, p) on the faces - (div v, p)}. */
    private void addMeanAgainstGradient(double[] row) {
        potential[0] = 0;
        potential[0] = -Matrices.dot(potential, integrals.means);
        for (int axis = 0; axis < 3; axis++) {
            unknowns.addAlong(axis, 1, combination(potential, integrals.boundary[axis]), row);
        }
        for (int j = 1; j < scalar.orthonormal.length; j++) {
            row[unknowns.firstDivergence + j - 1] -=
                    Matrices.dot(potential, scalar.orthonormal[j]) / integrals.frame.thickness();
        }
    }

    private double[] combination(double[] weights, double[][] rows) {
        Arrays.fill(scratch[0], 0);
        for (int m = 0; m < rows.length; m++) {
            if (weights[m] != 0) {
                Matrices.addScaled(weights[m], rows[m], scratch[0]);
            }
        }
        return scratch[0];
    }

    /** Adds to a row a multiple of a functional of one component, given over the columns of {@link ScalarProjections}. */
    void lift(int component, double factor, double[] functional, double[] row) {
        unknowns.addAlong(component, factor, functional, row);
        for (int m = 0; m < lowMoments[component].length; m++) {
            double weight = functional[scalar.firstMoment + m];
            if (weight != 0) {
                Matrices.addScaled(factor * weight, lowMoments[component][m], row);
            }
        }
    }

    /** The transpose of {@link #lift}: writes what a velocity's component gives to the columns of {@link ScalarProjections}. */
    void component(int component, double[] velocity, double[] target) {
        Arrays.fill(target, 0);
        for (int u = unknowns.firstNodal; u < unknowns.firstDivergence; u++) {
            target[unknowns.nodeOf[u]] += unknowns.cosines[component][u] * velocity[u];
        }
        for (int m = 0; m < lowMoments[component].length; m++) {
            target[scalar.firstMoment + m] = Matrices.dot(lowMoments[component][m], velocity);
        }
    }

    /** By component and monomial up to degree k, in one list: the H1 projection. */
    double[][] h1Projection() {
        int count = polynomialCount();
        double[][] rows = Matrices.zeros(3 * count, size());
        for (int p = 0; p < rows.length; p++) {
            lift(p / count, 1, scalar.h1[p % count], rows[p]);
        }
        return rows;
    }

    /**
     * Adds the velocity's mean against a field of degree k, given by component and monomial. In the two highest degrees,
     * the part against {@code x ^ p} is by definition that of the H1 projection. It needs {@link Reach#VELOCITY}.
     */
    void addMeanAgainst(double[][] field, double[] row) {
        int low = lowMoments[0].length;
        double[] spreads = integrals.frame.spreads();
        Arrays.fill(potential, 0);
        for (int c = 0; c < 3; c++) {
            for (int m = low; m < field[c].length; m++) {
                potential[monomials.raised(m, c)] += field[c][m] * spreads[c] / (monomials.degree(m) + 1);
            }
        }
        addMeanAgainstGradient(row);
        double[] weights = new double[polynomialCount()];
        for (int c = 0; c < 3; c++) {
            Arrays.fill(weights, 0);
            for (int m = low; m < weights.length; m++) {
                double rest =
                        field[c][m] - (monomials.exponent(m, c) + 1) / spreads[c] * potential[monomials.raised(m, c)];
                for (int p = 0; p < weights.length && rest != 0; p++) {
                    weights[p] += rest * integrals.means[monomials.product(m, p)];
                }
            }
            double[] functional = combination(weights, scalar.h1);
            Kernels.ACTIVE.addScaled(low, 1, field[c], 0, functional, scalar.firstMoment);
            lift(c, 1, functional, row);
        }
    }

    /** By component and monomial up to degree k, in one list: the coefficients of the velocity's L2 projection. */
    double[][] l2Projection() {
        int count = polynomialCount();
        double[][] rows = Matrices.zeros(3 * count, size());
        double[][] field = Matrices.zeros(3, count);
        for (int p = 0; p < rows.length; p++) {
            field[p / count][p % count] = 1;
            addMeanAgainst(field, rows[p]);
            field[p / count][p % count] = 0;
        }
        double[][] factor = massFactor();
        for (int c = 0; c < 3; c++) {
            Triangular.solveBoth(factor, Arrays.copyOfRange(rows, c * count, (c + 1) * count));
        }
        return rows;
    }

    /** The transpose of {@link #addMeanAgainst}: by monomial, the L2 projection of a velocity without divergence, from its {@link #component}s. */
    double[][] l2Coefficients(double[][] components) {
        double[] spreads = integrals.frame.spreads();
        monomials.mass(integrals.means, mass);
        double[][] ofProjection = new double[3][];
        Arrays.setAll(ofProjection, c -> Matrices.times(mass, Matrices.times(scalar.h1, components[c])));
        double[][] moments = Matrices.zeros(mass.length, 3);
        for (int c = 0; c < 3; c++) {
            for (int m = 0; m < mass.length; m++) {
                int raised = monomials.raised(m, c);
                double missed = 0;
                for (int d = 0; d < 3; d++) {
                    missed += Matrices.dot(integrals.boundary[d][raised], components[d])
                            - integrals.means[raised] * Matrices.dot(integrals.boundary[d][0], components[d])
                            - monomials.exponent(raised, d)
                                    / spreads[d]
                                    * ofProjection[d][monomials.lowered(raised, d)];
                }
                moments[m][c] = m < lowMoments[c].length
                        ? components[c][scalar.firstMoment + m]
                        : ofProjection[c][m] + spreads[c] / (monomials.degree(m) + 1) * missed;
            }
        }
        Triangular.solveBoth(massFactor(), moments);
        return moments;
    }

    /** The Cholesky factor of the means of the products of the monomials up to degree k. */
    double[][] massFactor() {
        Cholesky.factor(monomials.mass(integrals.means, mass), mass.length);
        return mass;
    }

    /** By component and monomial up to degree k, in one list: the unknowns of that polynomial field. */
    double[][] polynomialUnknowns() {
        int count = polynomialCount();
        double[][] rows = Matrices.zeros(3 * count, size());
        for (int p = 0; p < rows.length; p++) {
            int c = p / count;
            int m = p % count;
            rotations.interpolate(c, m, rows[p]);
            for (int u = unknowns.firstNodal; u < unknowns.firstDivergence; u++) {
                rows[p][u] = unknowns.cosines[c][u] * integrals.nodeValues[unknowns.nodeOf[u]][m];
            }
            for (int j = 1; j < scalar.orthonormal.length; j++) {
                rows[p][unknowns.firstDivergence + j - 1] = integrals.frame.thickness()
                        * monomials.exponent(m, c)
                        / integrals.frame.spreads()[c]
                        * scalar.orthonormal[j][monomials.lowered(m, c)];
            }
        }
        return rows;
    }
}
