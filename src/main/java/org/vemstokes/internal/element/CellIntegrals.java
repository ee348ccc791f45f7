package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The integrals of a cell's monomials, over it and against the basis functions on its faces, per unit volume. */
final class CellIntegrals {
    final CellFrame frame;
    final int[] nodes;
    /** The means of the monomials up to degree 2k. */
    final double[] means;
    /** By axis, monomial up to degree k+1 and node: the boundary integral of monomial, basis function and normal. */
    final double[][][] boundary;
    /** By monomial up to degree k and node: the value that the monomial gives to the node. */
    final double[][] nodeValues;
    /** For each node, the first of the nodes that a turn of its face's axes mixes it with. */
    final int[] firstOfKind;

    private final VirtualSpace space;

    CellIntegrals(VirtualSpace space, int cell) {
        int k = space.degree;
        PolyMesh mesh = space.mesh;
        Monomials monomials = space.spatial;
        IntIndex local = space.cellNodes(cell);
        this.space = space;
        this.frame = CellFrame.of(space, cell);
        this.nodes = local.keys();
        this.means = new double[monomials.count(2 * k)];
        this.boundary = new double[3][monomials.count(k + 1)][nodes.length];
        this.nodeValues = new double[monomials.count(k)][nodes.length];
        this.firstOfKind = new int[nodes.length];
        double[][] restriction = new double[means.length][];
        for (int m = 0; m < means.length; m++) {
            restriction[m] = new double[space.planar.count(monomials.degree(m))];
        }
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            // Recomputed for each of its two cells: that costs less than the element's products, and no memory.
            FaceSpace faceSpace = new FaceSpace(space, face);
            Vector3 position =
                    space.positionAt(space.meanNode(face), frame.anchor()).minus(frame.centre());
            Vector3 area = CellFrame.outwardArea(mesh, cell, face).times(1 / frame.volume());
            restrict(
                    frame.scaled(position),
                    frame.scaled(faceSpace.frame.tangent(0)),
                    frame.scaled(faceSpace.frame.tangent(1)),
                    restriction);
            for (int m = 0; m < means.length; m++) {
                means[m] +=
                        area.dot(position) / (3 + monomials.degree(m)) * Matrices.dot(restriction[m], faceSpace.means);
            }
            int[] places = new int[faceSpace.nodes.length];
            for (int i = 0; i < places.length; i++) {
                places[i] = local.find(faceSpace.nodes[i]);
            }
            addBoundary(faceSpace, places, frame.axes().toComponents(area), restriction);
            setMomentValues(faceSpace, places[faceSpace.pointCount()], restriction);
        }
        setPointValues();
    }

    /** Writes each cell monomial as a polynomial on the face, where the cell's coordinates are affine functions. */
    private void restrict(double[] origin, double[] first, double[] second, double[][] restriction) {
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

    private void addBoundary(FaceSpace faceSpace, int[] places, Vector3 area, double[][] restriction) {
        double[] integrals = new double[places.length];
        for (int m = 0; m < boundary[0].length; m++) {
            Arrays.fill(integrals, 0);
            for (int p = 0; p < restriction[m].length; p++) {
                Kernels.ACTIVE.addScaled(places.length, restriction[m][p], faceSpace.moments[p], 0, integrals, 0);
            }
            double[] x = boundary[0][m];
            double[] y = boundary[1][m];
            double[] z = boundary[2][m];
            for (int i = 0; i < places.length; i++) {
                x[places[i]] += area.x() * integrals[i];
                y[places[i]] += area.y() * integrals[i];
                z[places[i]] += area.z() * integrals[i];
            }
        }
    }

    private void setMomentValues(FaceSpace faceSpace, int first, double[][] restriction) {
        for (int j = 0; j < space.nodesPerFace(); j++) {
            firstOfKind[first + j] = first + space.planar.count(space.planar.degree(j) - 1);
            for (int m = 0; m < nodeValues.length; m++) {
                nodeValues[m][first + j] = Matrices.dot(restriction[m], faceSpace.orthonormalMoments[j]);
            }
        }
    }

    private void setPointValues() {
        double[] values = new double[nodeValues.length];
        for (int i = 0; i < nodes.length; i++) {
            if (space.isPoint(nodes[i])) {
                firstOfKind[i] = i;
                space.spatial.evaluate(frame.coordinates(space.positionAt(nodes[i], frame.anchor())), values);
                for (int m = 0; m < values.length; m++) {
                    nodeValues[m][i] = values[m];
                }
            }
        }
    }

    double diameter() {
        double largest = 0;
        PolyMesh mesh = space.mesh;
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < i && nodes[i] < mesh.vertexCount(); j++) {
                if (nodes[j] < mesh.vertexCount()) {
                    Vector3 chord = mesh.vertex(nodes[i]).minus(mesh.vertex(nodes[j]));
                    largest = Math.max(largest, chord.dot(chord));
                }
            }
        }
        return Math.sqrt(largest);
    }
}
