package org.vemstokes.internal.element;

import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.mesh.Vector3;

/**
 * The stiffness matrix and load of one cell in the full scheme. Their unknowns are the rotation moments, then the
 * nodes, each with its three components along its own frame, then the divergence moments.
 */
public final class StokesElement {
    private final VirtualSpace space;
    private final int cell;
    private final CellSpace local;
    // For each node, the nine cosines between its frame and the cell's axes.
    private final double[] cosines;

    public StokesElement(VirtualSpace space, int cell, Frame[] nodeFrames) {
        this.space = space;
        this.cell = cell;
        this.local = new CellSpace(space, cell);
        this.cosines = new double[9 * local.nodeCount];
        for (int i = 0; i < local.nodeCount; i++) {
            for (int j = 0; j < 3; j++) {
                Vector3 direction =
                        local.integrals.frame.axes().toComponents(nodeFrames[local.integrals.nodes[i]].direction(j));
                cosines[9 * i + 3 * j] = direction.x();
                cosines[9 * i + 3 * j + 1] = direction.y();
                cosines[9 * i + 3 * j + 2] = direction.z();
            }
        }
    }

    public int size() {
        return local.size;
    }

    /** The pressure's coefficient of an orthonormal polynomial, per unit force on that divergence moment. */
    public double pressurePerForce() {
        return local.integrals.frame.thickness() / local.integrals.frame.volume();
    }

    /**
     * Adds {@code 2 mu (E^T E + R^T D R)} to an upper triangle: E is the projected strain and {@code R = I - P Pi}
     * what the H1 projection Pi misses. With {@code Y = (P^T D P Pi) / 2 - P^T D} the second term is
     * {@code D + Y^T Pi + Pi^T Y}, so that all of it is one update of low rank.
     */
    public void addStiffness(double viscosity, double[][] matrix) {
        double[][] strain = strain();
        Stabilisation weights = new Stabilisation(local, strain);
        double[][] polynomials = local.polynomialUnknowns();
        int count = polynomials.length;
        double[][] y = new double[count][];
        double[][] gram = new double[count][count];
        for (int p = 0; p < count; p++) {
            y[p] = weights.times(polynomials[p]);
            Matrices.scale(-1, y[p]);
            for (int q = 0; q <= p; q++) {
                gram[q][p] = Matrices.dot(y[p], polynomials[q]);
            }
        }
        Matrices.mirror(Block.of(gram), count);
        Product.plain(count, local.size, count, -0.5, Block.of(gram), Block.of(local.projection), Block.of(y))
                .run();
        double[][] left = new double[strain.length + 2 * count][];
        double[][] right = new double[left.length][];
        for (int r = 0; r < strain.length; r++) {
            left[r] = toNodeFrames(strain[r]);
            right[r] = left[r];
        }
        for (int p = 0; p < count; p++) {
            int r = strain.length + 2 * p;
            left[r] = toNodeFrames(y[p]);
            left[r + 1] = toNodeFrames(local.projection[p]);
            right[r] = left[r + 1];
            right[r + 1] = left[r];
        }
        Product.symmetric(local.size, left.length, 2 * viscosity, Block.of(left), Block.of(right), Block.of(matrix))
                .run();
        weights.addTo(2 * viscosity, cosines, matrix);
    }

    /** Rows whose squares sum to the integral of the projected strain's square. */
    private double[][] strain() {
        int count = local.orthonormal.length;
        double[][] rows = new double[6 * count][local.size];
        int next = 0;
        for (int c = 0; c < 3; c++) {
            for (int d = c; d < 3; d++) {
                double factor = Math.sqrt(local.integrals.frame.volume() * (c == d ? 0.25 : 0.5));
                for (int j = 0; j < count; j++, next++) {
                    Matrices.addScaled(factor, local.gradient[c][d][j], rows[next]);
                    Matrices.addScaled(factor, local.gradient[d][c][j], rows[next]);
                }
            }
        }
        return rows;
    }

    /** The integrals of the basis functions against the force's L2 projection on P_k. */
    public double[] load(VectorField force) {
        CellFrame frame = local.integrals.frame;
        Vector3 anchor = frame.anchor();
        int count = space.spatial.count(space.degree);
        double[] sums = new double[3 * count];
        double[] values = new double[count];
        space.loadRule.onCell(space.mesh, cell, (dx, dy, dz, weight) -> {
            Vector3 value = force.at(anchor.x() + dx, anchor.y() + dy, anchor.z() + dz);
            space.spatial.evaluate(frame.coordinates(Vector3.of(dx, dy, dz)), values);
            for (int m = 0; m < count; m++) {
                double weighted = weight * values[m];
                sums[3 * m] += weighted * value.x();
                sums[3 * m + 1] += weighted * value.y();
                sums[3 * m + 2] += weighted * value.z();
            }
        });
        double[][] coefficients = new double[count][];
        for (int m = 0; m < count; m++) {
            Vector3 sum = frame.axes().toComponents(Vector3.of(sums[3 * m], sums[3 * m + 1], sums[3 * m + 2]));
            coefficients[m] = new double[] {sum.x(), sum.y(), sum.z()};
        }
        local.toCoefficients(coefficients);
        double[][] moments = local.moments();
        double[] load = new double[local.size];
        for (int p = 0; p < moments.length; p++) {
            Matrices.addScaled(coefficients[p % count][p / count], moments[p], load);
        }
        return toNodeFrames(load);
    }

    private double[] toNodeFrames(double[] row) {
        int nodes = local.nodeCount;
        int rotations = space.rotationMoments();
        double[] turned = new double[row.length];
        System.arraycopy(row, local.firstRotation, turned, 0, rotations);
        System.arraycopy(row, local.firstDivergence, turned, local.firstDivergence, row.length - local.firstDivergence);
        for (int i = 0; i < nodes; i++) {
            double x = row[i];
            double y = row[nodes + i];
            double z = row[2 * nodes + i];
            for (int j = 0; j < 3; j++) {
                turned[rotations + 3 * i + j] =
                        cosines[9 * i + 3 * j] * x + cosines[9 * i + 3 * j + 1] * y + cosines[9 * i + 3 * j + 2] * z;
            }
        }
        return turned;
    }
}
