package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.mesh.Vector3;

/** The integrals of a cell's monomials, over it and against the basis functions on its faces, per unit volume. */
final class CellIntegrals {
    final FaceCache faces;

    /** The means of the monomials. */
    final double[] means;

    /** By axis, monomial and node: the boundary integral of monomial, basis function and normal. */
    final double[][][] boundary = new double[3][0][];

    /** By node and monomial up to degree k: the value that the monomial gives to the node. */
    double[][] nodeValues = Tables.EMPTY;

    /** For each of the cell's faces, where its nodes are among the cell's. */
    final IntList places = new IntList();

    final IntIndex nodes = new IntIndex();
    CellFrame frame;

    /** The cell whose shape was measured. */
    int cell;

    /** The congruent one that the nodes and the frame's anchor are of. */
    int member;

    private final VirtualSpace space;
    private final int boundaryCount;
    private final double[][] restriction;
    private final double[] origin = new double[3];
    private final double[] first = new double[3];
    private final double[] second = new double[3];
    private double[][] onFace = Tables.EMPTY;

    /** Sizes its storage for about this many cells. */
    CellIntegrals(VirtualSpace space, Reach reach, int cells) {
        this.space = space;
        this.faces = new FaceCache(space, reach, cells);
        this.means = new double[space.spatial.count(reach.cellDegree(space.degree))];
        this.boundaryCount = space.spatial.count(reach.faceDegree(space.degree));
        this.restriction = new double[means.length][];
        Arrays.setAll(restriction, m -> new double[space.planar.count(space.spatial.degree(m))]);
        this.frame = CellFrame.of(space, 0);
    }

    void moveTo(int newCell) {
        cell = newCell;
        member = newCell;
        frame = CellFrame.of(space, cell);
        number();
        Arrays.fill(means, 0);
        for (int axis = 0; axis < 3; axis++) {
            boundary[axis] = Tables.zeroed(boundary[axis], boundaryCount, Tables.padded(nodes.size()));
        }
        nodeValues = Tables.zeroed(nodeValues, nodes.size(), space.spatial.count(space.degree));
        for (int f = 0, place = 0; f < space.mesh.cellSize(cell); f++) {
            FaceSpace face = faces.space(space.mesh.cellFace(cell, f));
            add(face, place);
            place += face.nodes.length;
        }
        for (int i = 0; i < nodes.size(); i++) {
            if (space.isPoint(nodes.key(i))) {
                space.spatial.evaluate(
                        frame.coordinates(space.positionAt(nodes.key(i), frame.anchor()), origin), nodeValues[i]);
            }
        }
    }

    void shiftTo(int congruent) {
        member = congruent;
        frame = new CellFrame(
                Quadrature.cellAnchor(space.mesh, member),
                frame.centre(),
                frame.axes(),
                frame.spreads(),
                frame.volume());
        number();
    }

    private void number() {
        places.truncate(0);
        space.numberNodes(member, nodes, places::add);
    }

    private void add(FaceSpace face, int firstPlace) {
        Vector3 position =
                space.positionAt(space.meanNode(face.face()), frame.anchor()).minus(frame.centre());
        Vector3 area = CellFrame.outwardArea(space.mesh, cell, face.face()).times(1 / frame.volume());
        frame.scaled(position, origin);
        frame.scaled(face.frame.tangent(0), first);
        frame.scaled(face.frame.tangent(1), second);
        restrict();
        double cone = area.dot(position);
        for (int m = 0; m < means.length; m++) {
            means[m] += cone / (3 + space.spatial.degree(m)) * dot(restriction[m], face.means);
        }
        addBoundary(face, firstPlace, frame.axes().toComponents(area));
        for (int j = 0; j < space.nodesPerFace(); j++) {
            double[] values = nodeValues[places.get(firstPlace + face.pointCount() + j)];
            for (int m = 0; m < values.length; m++) {
                values[m] = dot(restriction[m], face.orthonormalMoments[j]);
            }
        }
    }

    // Too short for the vector kernel.
    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Writes each cell monomial as a polynomial on the face, where the cell's coordinates are affine functions. */
    private void restrict() {
        restriction[0][0] = 1;
        for (int m = 1; m < restriction.length; m++) {
            int axis = space.spatial.lastAxis(m);
            double[] factor = restriction[space.spatial.lowered(m, axis)];
            double[] product = restriction[m];
            Arrays.fill(product, 0);
            for (int p = 0; p < factor.length; p++) {
                int raised = space.planar.raised(p, 0);
                product[p] += origin[axis] * factor[p];
                product[raised] += first[axis] * factor[p];
                product[raised + 1] += second[axis] * factor[p];
            }
        }
    }

    private void addBoundary(FaceSpace face, int firstPlace, Vector3 area) {
        int count = face.nodes.length;
        int[] place = places.backingArray();
        onFace = Tables.zeroed(onFace, boundaryCount, count);
        for (int m = 0; m < boundaryCount; m++) {
            double[] integrals = onFace[m];
            Tables.addCombination(restriction[m].length, restriction[m], face.moments, integrals);
            double[] x = boundary[0][m];
            double[] y = boundary[1][m];
            double[] z = boundary[2][m];
            for (int i = 0; i < count; i++) {
                int node = place[firstPlace + i];
                x[node] += area.x() * integrals[i];
                y[node] += area.y() * integrals[i];
                z[node] += area.z() * integrals[i];
            }
        }
    }
}
