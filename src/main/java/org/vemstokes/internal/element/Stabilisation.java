package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.mesh.Vector3;

/**
 * The D-recipe {@code D = max(h, diag K)}, where K is the consistent part of the stiffness. Here the diagonal is taken
 * in blocks that a change of axes maps to themselves, so that turning the mesh turns the solution and nothing else.
 * A node's block is not averaged over its directions: in a flat cell they differ by the aspect ratio squared.
 */
final class Stabilisation {
    private final CellSpace local;
    // For each node, its three-by-three block along the cell's axes.
    private final double[][][] nodeBlocks;
    private final double[][] rotationBlock;
    private final double divergenceWeight;

    /** {@code strain} is E, with {@code K = E^T E}. */
    Stabilisation(CellSpace local, double[][] strain) {
        this.local = local;
        double diameter = local.integrals.diameter();
        this.nodeBlocks = nodeBlocks(strain, diameter);
        int rotations = local.firstDivergence - local.firstRotation;
        this.rotationBlock = new double[rotations][rotations];
        Block columns = new Block(strain, 0, local.firstRotation);
        Product.transposed(rotations, rotations, strain.length, 1, columns, columns, Block.of(rotationBlock))
                .run();
        for (int i = 0; i < rotations; i++) {
            // The sum is within a factor of 2 of the maximum, and needs no eigenvectors.
            rotationBlock[i][i] += diameter;
        }
        double sum = 0;
        for (double[] row : strain) {
            for (int i = local.firstDivergence; i < local.size; i++) {
                sum += row[i] * row[i];
            }
        }
        this.divergenceWeight = Math.max(diameter, sum / (local.size - local.firstDivergence));
    }

    private double[][][] nodeBlocks(double[][] strain, double diameter) {
        int nodes = local.nodeCount;
        int[] kinds = local.integrals.firstOfKind;
        double[][][] blocks = new double[nodes][][];
        for (int first = 0, end; first < nodes; first = end) {
            end = first + 1;
            while (end < nodes && kinds[end] == first) {
                end++;
            }
            Arrays.fill(blocks, first, end, atLeast(diameter, meanBlock(strain, first, end)));
        }
        return blocks;
    }

    private double[][] meanBlock(double[][] strain, int first, int end) {
        int nodes = local.nodeCount;
        double xx = 0;
        double xy = 0;
        double xz = 0;
        double yy = 0;
        double yz = 0;
        double zz = 0;
        for (double[] row : strain) {
            for (int i = first; i < end; i++) {
                double x = row[i];
                double y = row[nodes + i];
                double z = row[2 * nodes + i];
                xx += x * x;
                xy += x * y;
                xz += x * z;
                yy += y * y;
                yz += y * z;
                zz += z * z;
            }
        }
        double share = 1.0 / (end - first);
        return new double[][] {
            {share * xx, share * xy, share * xz},
            {share * xy, share * yy, share * yz},
            {share * xz, share * yz, share * zz}
        };
    }

    /** Raises the eigenvalues of a semidefinite block to a floor. */
    private static double[][] atLeast(double floor, double[][] block) {
        double[][] raised = {{floor, 0, 0}, {0, floor, 0}, {0, 0, floor}};
        if (block[0][0] + block[1][1] + block[2][2] > floor) {
            Frame axes = CellFrame.diagonalise(block);
            for (int axis = 0; axis < 3; axis++) {
                CellFrame.addOuter(Math.max(0, block[axis][axis] - floor), axes.direction(axis), raised);
            }
        }
        return raised;
    }

    /** Returns {@code D x}, in the order of {@link CellSpace}. */
    double[] times(double[] x) {
        int nodes = local.nodeCount;
        double[] y = new double[x.length];
        for (int i = 0; i < nodes; i++) {
            for (int c = 0; c < 3; c++) {
                double[] row = nodeBlocks[i][c];
                y[c * nodes + i] = row[0] * x[i] + row[1] * x[nodes + i] + row[2] * x[2 * nodes + i];
            }
        }
        double[] rotations =
                Matrices.times(rotationBlock, Arrays.copyOfRange(x, local.firstRotation, local.firstDivergence));
        System.arraycopy(rotations, 0, y, local.firstRotation, rotations.length);
        for (int i = local.firstDivergence; i < x.length; i++) {
            y[i] = divergenceWeight * x[i];
        }
        return y;
    }

    /** Adds a multiple of D to a matrix in the order of {@link Element}, with the cosines of its nodes' frames. */
    void addTo(double factor, double[] cosines, double[][] matrix) {
        int rotations = rotationBlock.length;
        for (int i = 0; i < rotations; i++) {
            Matrices.addScaled(factor, rotationBlock[i], matrix[i]);
        }
        for (int node = 0; node < local.nodeCount; node++) {
            double[][] block = nodeBlocks[node];
            for (int i = 0; i < 3; i++) {
                Vector3 left = direction(cosines, node, i);
                Vector3 image = Vector3.of(
                        direction(block[0], 0, 0).dot(left),
                        direction(block[1], 0, 0).dot(left),
                        direction(block[2], 0, 0).dot(left));
                for (int j = i; j < 3; j++) {
                    matrix[rotations + 3 * node + i][rotations + 3 * node + j] +=
                            factor * image.dot(direction(cosines, node, j));
                }
            }
        }
        for (int i = local.firstDivergence; i < local.size; i++) {
            matrix[i][i] += factor * divergenceWeight;
        }
    }

    private static Vector3 direction(double[] cosines, int node, int component) {
        int at = 9 * node + 3 * component;
        return Vector3.of(cosines[at], cosines[at + 1], cosines[at + 2]);
    }
}
