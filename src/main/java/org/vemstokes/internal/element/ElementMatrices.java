package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.Vector3;

/** One cell's matrices in Cartesian components, for unit viscosity. Each call computes a new matrix. */
public final class ElementMatrices {
    private final VirtualSpace space;
    private final int cell;
    private final StokesElement element;
    private final CellSpace local;

    public ElementMatrices(VirtualSpace space, int cell) {
        this.space = space;
        this.cell = cell;
        this.element = element(new Stabiliser.Trace(), Reach.VELOCITY);
        this.local = element.local;
    }

    private StokesElement element(Stabiliser stabiliser, Reach reach) {
        return new StokesElement(space, stabiliser, reach, 1).moveTo(cell, node -> Frame.CARTESIAN);
    }

    public int[] nodes() {
        return local.integrals.nodes.keys();
    }

    public double[] monomials(Vector3 point) {
        double[] values = new double[local.polynomialCount()];
        CellFrame frame = local.integrals.frame;
        space.spatial.evaluate(frame.coordinates(point.minus(frame.anchor()), new double[3]), values);
        return values;
    }

    public double[][] h1Projection() {
        return cartesian(local.h1Projection());
    }

    public double[][] l2Projection() {
        return cartesian(local.l2Projection());
    }

    public double[][] polynomialUnknowns() {
        return cartesian(local.polynomialUnknowns());
    }

    /** By component, axis and monomial up to degree k-1, in one list. */
    public double[][] gradientProjection() {
        Frame axes = local.integrals.frame.axes();
        int count = local.scalar.orthonormal.length;
        double[][] rows = new double[9 * count][local.size()];
        for (int r = 0; r < rows.length; r++) {
            for (int entry = 0; entry < 9; entry++) {
                double cosines = axes.direction(entry / 3).get(r / count / 3)
                        * axes.direction(entry % 3).get(r / count % 3);
                local.lift(entry / 3, cosines, local.scalar.gradient[entry % 3][r % count], rows[r]);
            }
        }
        for (int first = 0; first < rows.length; first += count) {
            Triangular.solve(Block.of(local.scalar.orthonormal), count, new Block(rows, first, 0), local.size());
        }
        return rows;
    }

    /** By monomial up to degree k-1: the integral of the divergence against it. */
    public double[][] divergence() {
        double[][] orthonormal = local.scalar.orthonormal;
        double[][] rows = new double[orthonormal.length][local.size()];
        for (int m = 0; m < rows.length; m++) {
            for (int entry = 0; entry < 3 * (m + 1); entry++) {
                local.lift(
                        entry % 3,
                        local.integrals.frame.volume() * orthonormal[entry / 3][m],
                        local.scalar.gradient[entry % 3][entry / 3],
                        rows[m]);
            }
        }
        return rows;
    }

    /** The Gram matrix of the projected strain. */
    public double[][] consistentPart() {
        double[][] strain = element.strain();
        double[][] gram = new double[local.size()][local.size()];
        Tables.addTransposedProduct(1, strain, strain, gram);
        return gram;
    }

    public double[][] form(Stabiliser stabiliser) {
        StokesElement other = element(stabiliser, Reach.GRADIENT);
        return other.form(other.strain());
    }

    public double[][] stiffness(Stabiliser stabiliser) {
        double[][] matrix = new double[local.size()][local.size()];
        element(stabiliser, Reach.GRADIENT).addStiffness(1, matrix);
        Matrices.mirror(Block.of(matrix), matrix.length);
        return matrix;
    }

    /** Turns rows by component along the cell's axes, and then by monomial, into rows by Cartesian component. */
    private double[][] cartesian(double[][] rows) {
        int count = rows.length / 3;
        double[][] turned = new double[rows.length][local.size()];
        for (int r = 0; r < rows.length; r++) {
            for (int c = 0; c < 3; c++) {
                Matrices.addScaled(
                        local.integrals.frame.axes().direction(c).get(r / count),
                        rows[c * count + r % count],
                        turned[r]);
            }
        }
        return turned;
    }
}
