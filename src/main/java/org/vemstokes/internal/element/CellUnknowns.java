package org.vemstokes.internal.element;

import java.util.function.IntFunction;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.Vector3;

/**
 * The columns of a cell's matrices: its rotation moments, the components of its nodes, each along the node's own frame,
 * and its divergence moments. The components that {@link Serendipity} drops follow the others. Every unknown is scaled like a velocity.
 */
final class CellUnknowns {
    int firstNodal;
    int firstDropped;
    int firstDivergence;
    int size;

    /** For each column of a node, the node's place in the cell. */
    int[] nodeOf = new int[0];

    /** For each column of a node, the unit vector that it counts along. */
    Vector3[] directions = new Vector3[0];

    /** By axis of the cell and column: the cosine between the axis and the column's direction. */
    double[][] cosines = Tables.EMPTY;

    /** The column of each component of each node. */
    int[] columnOf = new int[0];

    void arrange(VirtualSpace space, CellIntegrals integrals, IntFunction<Frame> frames, Serendipity faces) {
        int count = integrals.nodes.size();
        firstNodal = space.rotationMoments();
        firstDivergence = firstNodal + 3 * count;
        size = firstDivergence + space.divergenceMoments();
        if (nodeOf.length != size) {
            nodeOf = new int[size];
            directions = new Vector3[size];
            columnOf = new int[3 * count];
            cosines = Matrices.zeros(3, size);
        }
        firstDropped = firstNodal;
        for (int i = 0; i < count; i++) {
            firstDropped += faces.components(integrals.nodes.key(i));
        }
        int next = firstNodal;
        int nextDropped = firstDropped;
        for (int i = 0; i < count; i++) {
            Frame frame = frames.apply(integrals.nodes.key(i));
            int kept = faces.components(integrals.nodes.key(i));
            for (int c = 0; c < 3; c++) {
                int column = c < kept ? next++ : nextDropped++;
                columnOf[3 * i + c] = column;
                nodeOf[column] = i;
                directions[column] = frame.direction(c);
                Vector3 along = integrals.frame.axes().toComponents(directions[column]);
                cosines[0][column] = along.x();
                cosines[1][column] = along.y();
                cosines[2][column] = along.z();
            }
        }
    }

    /** Adds to a row a multiple of a functional of the nodes' components along one of the cell's axes. */
    void addAlong(int axis, double factor, double[] ofNodes, double[] row) {
        double[] cosine = cosines[axis];
        for (int u = firstNodal; u < firstDivergence; u++) {
            row[u] += factor * cosine[u] * ofNodes[nodeOf[u]];
        }
    }

    /** The unknowns of a velocity without divergence. {@code rotationMoments} may go on with other values. */
    double[] values(IntIndex nodes, IntFunction<Vector3> nodeVelocity, double[] rotationMoments) {
        double[] values = new double[size];
        System.arraycopy(rotationMoments, 0, values, 0, firstNodal);
        for (int i = 0; i < nodes.size(); i++) {
            Vector3 velocity = nodeVelocity.apply(nodes.key(i));
            for (int c = 0; c < 3; c++) {
                values[columnOf[3 * i + c]] = velocity.dot(directions[columnOf[3 * i + c]]);
            }
        }
        return values;
    }

    /** Turns functionals of the nodes' Cartesian components, node by node, into rows over these columns. */
    double[][] fromCartesian(double[][] rows) {
        double[][] turned = Matrices.copy(Block.of(rows), rows.length, size);
        for (int r = 0; r < rows.length; r++) {
            for (int u = firstNodal; u < firstDivergence; u++) {
                int x = firstNodal + 3 * nodeOf[u];
                turned[r][u] = directions[u].dot(Vector3.of(rows[r][x], rows[r][x + 1], rows[r][x + 2]));
            }
        }
        return turned;
    }
}
