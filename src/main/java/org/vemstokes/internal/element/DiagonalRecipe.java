package org.vemstokes.internal.element;

import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The D-recipe {@code S = 2 max(h, diag K)}, where K is the consistent part of the stiffness. Here the diagonal is taken
 * in blocks that a change of axes maps to themselves, so that turning the mesh turns the solution and nothing else.
 * It locks on stretched cells, and serves the paper's tables.
 */
final class DiagonalRecipe {
    private DiagonalRecipe() {}

    /** {@code strain} is E, with {@code K = E^T E}. */
    static double[][] matrix(CellSpace local, double[][] strain) {
        CellUnknowns unknowns = local.unknowns;
        IntIndex nodes = local.integrals.nodes;
        double diameter = diameter(local.space.mesh, nodes);
        double[][] form = new double[unknowns.size][unknowns.size];
        int rotations = unknowns.firstNodal;
        Product.transposed(rotations, rotations, strain.length, 2, Block.of(strain), Block.of(strain), Block.of(form))
                .run();
        for (int i = 0; i < rotations; i++) {
            // The sum is within a factor of 2 of the maximum, and needs no eigenvectors.
            form[i][i] += 2 * diameter;
        }
        for (int first = 0, end; first < nodes.size(); first = end) {
            end = first + 1;
            while (end < nodes.size() && local.space.firstOfKind(nodes.key(end)) == nodes.key(first)) {
                end++;
            }
            double[][] block = atLeast(diameter, meanBlock(strain, unknowns.columnOf, first, end));
            for (int i = 3 * first; i < 3 * end; i++) {
                for (int c = 0; c < 3; c++) {
                    form[unknowns.columnOf[i]][unknowns.columnOf[i - i % 3 + c]] = 2 * block[i % 3][c];
                }
            }
        }
        int divergences = unknowns.size - unknowns.firstDivergence;
        double sum = 0;
        for (double[] row : strain) {
            sum += Kernels.ACTIVE.dot(divergences, row, unknowns.firstDivergence, row, unknowns.firstDivergence);
        }
        for (int i = unknowns.firstDivergence; i < unknowns.size; i++) {
            form[i][i] = 2 * Math.max(diameter, sum / divergences);
        }
        return form;
    }

    private static double[][] meanBlock(double[][] strain, int[] columns, int first, int end) {
        double[][] block = new double[3][3];
        for (double[] row : strain) {
            for (int i = 3 * first; i < 3 * end; i += 3) {
                CellFrame.addOuter(
                        1.0 / (end - first),
                        Vector3.of(row[columns[i]], row[columns[i + 1]], row[columns[i + 2]]),
                        block);
            }
        }
        return block;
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

    private static double diameter(PolyMesh mesh, IntIndex nodes) {
        double largest = 0;
        for (int i = 0; i < nodes.size(); i++) {
            for (int j = 0; j < i && nodes.key(i) < mesh.vertexCount(); j++) {
                if (nodes.key(j) < mesh.vertexCount()) {
                    Vector3 chord = mesh.vertex(nodes.key(i)).minus(mesh.vertex(nodes.key(j)));
                    largest = Math.max(largest, chord.dot(chord));
                }
            }
        }
        return Math.sqrt(largest);
    }
}
