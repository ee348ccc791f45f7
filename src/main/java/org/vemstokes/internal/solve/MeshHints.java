package org.vemstokes.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.multigrid.Hints;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Tells multigrid of the mesh behind an assembly. */
final class MeshHints implements Hints {
    /** The Schur complement's inverse over short distances, in viscosities per volume. It is 2 for a pure gradient; 1.5 saves an iteration. */
    private static final double PRESSURE_PER_DIVERGENCE = 1.5;

    /** The squared wave number of a cell's finest velocities, times its squared size. */
    private static final double FINEST_MODE = 100;

    private final Assembly assembly;
    private final Discretisation discretisation;
    private final VirtualSpace space;
    private final PolyMesh mesh;
    private final int largestFace;

    MeshHints(Assembly assembly) {
        this.assembly = assembly;
        this.discretisation = assembly.discretisation;
        this.space = discretisation.space();
        this.mesh = space.mesh;
        this.largestFace =
                IntStream.range(0, mesh.faceCount()).map(mesh::faceSize).max().orElseThrow();
    }

    @Override
    public int vertexCount() {
        return mesh.vertexCount();
    }

    @Override
    public int largestSupport() {
        return largestFace;
    }

    @Override
    public int support(int node, int[] vertices) {
        if (node < mesh.vertexCount()) {
            vertices[0] = node;
            return 1;
        }
        int count = space.isPoint(node) ? 2 : mesh.faceSize(space.faceOf(node));
        for (int i = 0; i < count; i++) {
            vertices[i] = space.periodic.original(
                    space.isPoint(node)
                            ? mesh.edgeVertex(space.edgeOf(node), i)
                            : mesh.faceVertex(space.faceOf(node), i));
        }
        return count;
    }

    @Override
    public void weights(int node, double[] weights) {
        if (node < mesh.vertexCount()) {
            weights[0] = 1;
        } else if (space.isPoint(node)) {
            weights[1] = space.shareOfEdge(node);
            weights[0] = 1 - weights[1];
        } else {
            faceWeights(node, space.faceOf(node), weights);
        }
    }

    /** The mean is that of the fan about the corners' mean. The first moments follow from the mean gradient, and the others are zero. */
    private void faceWeights(int node, int face, double[] weights) {
        int size = mesh.faceSize(face);
        boolean mean = node == space.meanNode(face);
        Arrays.fill(weights, 0, size, mean ? 1.0 / (3 * size) : 0);
        Vector3 normal = mesh.faceNormal(face).times(1 / mesh.faceArea(face));
        Vector3 anchor = Quadrature.faceAnchor(mesh, face);
        Vector3 centre = Vector3.ZERO;
        for (int i = 1; i < size; i++) {
            centre = centre.plus(
                    mesh.vertex(mesh.faceVertex(face, i)).minus(anchor).times(1.0 / size));
        }
        Vector3 slope = mean ? Vector3.ZERO : space.positionAt(node, anchor);
        for (int i = 0; i < size; i++) {
            Vector3 from = mesh.vertex(mesh.faceVertex(face, i)).minus(anchor).minus(centre);
            Vector3 to = mesh.vertex(mesh.faceVertex(face, (i + 1) % size))
                    .minus(anchor)
                    .minus(centre);
            double share = mean
                    ? from.cross(to).dot(normal) / 6
                    : to.minus(from).cross(normal).dot(slope) / 2;
            weights[i] += share;
            weights[(i + 1) % size] += share;
        }
    }

    @Override
    public void directions(int node, double[] directions) {
        Frame frame = discretisation.frame(node);
        for (int c = 0; c < 3; c++) {
            Vector3 direction = frame.direction(c);
            directions[3 * c] = direction.x();
            directions[3 * c + 1] = direction.y();
            directions[3 * c + 2] = direction.z();
        }
    }

    @Override
    public double distance(int fluxUnknown) {
        int face = space.faceOf(fluxUnknown / 3);
        int partner = space.periodic.partner(face);
        int beyond = space.periodic.cellBeyond(face);
        return depth(face, mesh.faceOwner(face)) + (beyond < 0 ? 0 : depth(partner < 0 ? face : partner, beyond));
    }

    /** A cell that is not convex may have its centroid in a face's plane. */
    private double depth(int face, int cell) {
        return Math.max(
                Math.abs(mesh.faceCentroid(face).minus(mesh.cellCentroid(cell)).dot(mesh.faceNormal(face))),
                0.05 * Math.min(Math.sqrt(mesh.faceArea(face)), mesh.cellVolume(cell) / mesh.faceArea(face)));
    }

    @Override
    public double pressurePerSource(int cell) {
        double own = assembly.viscosity(cell);
        double ease = 0;
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            int other = mesh.faceOwner(face) == cell ? space.periodic.cellBeyond(face) : mesh.faceOwner(face);
            // A source leaves through the faces side by side, and each is as stiff as the mean of its two cells.
            ease += other < 0 ? 1 : 2 / (1 + assembly.viscosity(other) / own);
        }
        return PRESSURE_PER_DIVERGENCE * own * (mesh.cellSize(cell) / ease) / mesh.cellVolume(cell);
    }

    @Override
    public double resistedShare(int cell) {
        double resistance = assembly.resistance(cell);
        if (resistance == 0) {
            return 0;
        }
        double size = StrictMath.cbrt(mesh.cellVolume(cell));
        return 1 / (1 + FINEST_MODE * assembly.viscosity(cell) / (resistance * size * size));
    }

    @Override
    public boolean isTetrahedron(int cell) {
        return space.isTetrahedron(cell);
    }

    @Override
    public NullModes rigidMotions() {
        return discretisation.rigidMotions();
    }
}
