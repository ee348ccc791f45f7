package org.vemstokes.internal.element;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The virtual element space of one degree on one mesh. A node carries three velocity unknowns: it is a vertex, an
 * inner Gauss-Lobatto point of an edge, or a face's mean against one of its orthonormal polynomials.
 */
public final class VirtualSpace {
    public final PolyMesh mesh;
    public final int degree;
    public final PeriodicNodes periodic;
    final Monomials planar;
    final Monomials spatial;
    public final LineRule lobatto;
    final double[][] edgeSlopes;
    public final LineRule gauss;
    /** Exact for the product of two polynomials of the space's degree. */
    public final Quadrature loadRule;
    /** Two degrees more, for boundary data and for squared errors. */
    public final Quadrature fineRule;

    private final FaceFrames faceFrames;

    private final int firstFaceNode;
    private final int nodesPerFace;

    public VirtualSpace(PolyMesh mesh, int degree, Parallel parallel) {
        this(mesh, degree, List.of(), parallel);
    }

    public VirtualSpace(PolyMesh mesh, int degree, List<PeriodicFaces> periods, Parallel parallel) {
        if (unknownCount(mesh, degree) > Integer.MAX_VALUE / 2) {
            throw new InvalidInputException(
                    "the problem has " + unknownCount(mesh, degree) + " unknowns; the limit is 2^30");
        }
        this.mesh = mesh;
        this.degree = degree;
        this.planar = new Monomials(2, 2 * degree + 2);
        this.spatial = new Monomials(3, 2 * degree);
        this.lobatto = LineRule.lobatto(degree + 1);
        this.edgeSlopes = lobatto.slopes();
        this.gauss = LineRule.gauss(degree + 2, 0);
        this.loadRule = new Quadrature(degree + 1);
        this.fineRule = new Quadrature(degree + 2);
        this.firstFaceNode = mesh.vertexCount() + (degree - 1) * mesh.edgeCount();
        this.nodesPerFace = planar.count(degree - 2);
        Map<Integer, Integer> originals = new HashMap<>();
        for (PeriodicFaces pairs : periods) {
            for (int i = 0; i < pairs.faces().length; i++) {
                originals.put(pairs.images()[i], pairs.faces()[i]);
            }
        }
        this.faceFrames = new FaceFrames(
                mesh.faceCount(),
                face -> {
                    Integer original = periods.isEmpty() ? null : originals.get(face);
                    FaceFrame own = FaceFrame.of(mesh, face);
                    return original == null ? own : own.facing(FaceFrame.of(mesh, original));
                },
                parallel);
        this.periodic = new PeriodicNodes(this, periods);
    }

    /** The unknowns of the full scheme, velocity and pressure, with those on the boundary. */
    public static long unknownCount(PolyMesh mesh, int degree) {
        double k = degree;
        double pressures = k * (k + 1) * (k + 2) / 6;
        double rotations = (k - 1) * k * (k + 1) / 2 - pressures + 1;
        return Math.round(3.0 * mesh.vertexCount()
                + 3 * (k - 1) * mesh.edgeCount()
                + 3 * k * (k - 1) / 2 * mesh.faceCount()
                + (rotations + 2 * pressures - 1) * mesh.cellCount());
    }

    public PolyMesh mesh() {
        return mesh;
    }

    public int degree() {
        return degree;
    }

    public int nodeCount() {
        return firstFaceNode + nodesPerFace * mesh.faceCount();
    }

    /** A cell's velocity moments against {@code x ^ [P_(k-3)]^3}. */
    public int rotationMoments() {
        return 3 * spatial.count(degree - 2) - spatial.count(degree - 1) + 1;
    }

    /** A cell's moments of the divergence against polynomials of zero mean. */
    public int divergenceMoments() {
        return spatial.count(degree - 1) - 1;
    }

    public FaceFrame faceFrame(int face) {
        return faceFrames.of(face, mesh.faceNormal(face));
    }

    Vector3 faceMajor(int face) {
        return faceFrames.major(face);
    }

    /** A face's normal and its two axes. */
    public Frame faceAxes(int face) {
        Vector3 normal = mesh.faceNormal(face);
        Vector3 major = faceMajor(face);
        return new Frame(normal, major, normal.cross(major));
    }

    public boolean isTetrahedron(int cell) {
        boolean triangles = mesh.cellSize(cell) == 4;
        for (int f = 0; f < 4 && triangles; f++) {
            triangles = mesh.faceSize(mesh.cellFace(cell, f)) == 3;
        }
        return triangles;
    }

    /** The edge of a point that is no vertex. */
    public int edgeOf(int node) {
        return (node - mesh.vertexCount()) / (degree - 1);
    }

    /** How far along it that point lies. */
    public double shareOfEdge(int node) {
        return lobatto.points()[1 + (node - mesh.vertexCount()) % (degree - 1)];
    }

    /** The face of a node that is no point. */
    public int faceOf(int node) {
        return (node - firstFaceNode) / nodesPerFace;
    }

    public int nodesPerFace() {
        return nodesPerFace;
    }

    /** The node of a face's mean value; those of its higher moments follow. */
    public int meanNode(int face) {
        return firstFaceNode + nodesPerFace * face;
    }

    public boolean isPoint(int node) {
        return node < firstFaceNode;
    }

    /** A face's nodes: round its boundary from its first vertex, then its moments. */
    public int[] faceNodes(int face) {
        int size = mesh.faceSize(face);
        int[] nodes = new int[size * degree + nodesPerFace];
        for (int i = 0; i < size; i++) {
            int vertex = mesh.faceVertex(face, i);
            int edge = mesh.faceEdge(face, i);
            boolean forward = mesh.edgeVertex(edge, 0) == vertex;
            nodes[i * degree] = vertex;
            for (int j = 1; j < degree; j++) {
                nodes[i * degree + j] = mesh.vertexCount() + (degree - 1) * edge + (forward ? j - 1 : degree - 1 - j);
            }
        }
        for (int j = 0; j < nodesPerFace; j++) {
            nodes[size * degree + j] = meanNode(face) + j;
        }
        return nodes;
    }

    /** A cell's nodes, in the order of its matrices. */
    public IntIndex cellNodes(int cell) {
        IntIndex nodes = new IntIndex();
        numberNodes(cell, nodes, place -> {});
        return nodes;
    }

    /** Replaces {@code nodes} by a cell's, and tells where the nodes of one face after another are among them. */
    void numberNodes(int cell, IntIndex nodes, IntConsumer places) {
        nodes.clear();
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            for (int node : faceNodes(mesh.cellFace(cell, f))) {
                places.accept(nodes.add(node));
            }
        }
    }

    /** The first of the nodes that a turn of their face's axes mixes with this one. */
    int firstOfKind(int node) {
        int moment = isPoint(node) ? 0 : (node - firstFaceNode) % nodesPerFace;
        return node - moment + planar.count(planar.degree(moment) - 1);
    }

    /** What the constant 1 gives to a node. */
    public double constantAt(int node) {
        return isPoint(node) || (node - firstFaceNode) % nodesPerFace == 0 ? 1 : 0;
    }

    /** What the field {@code x - origin} gives to a node. */
    public Vector3 positionAt(int node, Vector3 origin) {
        if (node < mesh.vertexCount()) {
            return mesh.vertex(node).minus(origin);
        }
        if (isPoint(node)) {
            int edge = edgeOf(node);
            double t = shareOfEdge(node);
            Vector3 start = mesh.vertex(mesh.edgeVertex(edge, 0));
            return start.minus(origin)
                    .plus(mesh.vertex(mesh.edgeVertex(edge, 1)).minus(start).times(t));
        }
        int face = (node - firstFaceNode) / nodesPerFace;
        int moment = (node - firstFaceNode) % nodesPerFace;
        if (moment == 0) {
            return Quadrature.faceAnchor(mesh, face).minus(origin).plus(faceFrames.centre(face));
        }
        return moment <= 2 ? faceFrame(face).tangent(moment - 1) : Vector3.ZERO;
    }
}
