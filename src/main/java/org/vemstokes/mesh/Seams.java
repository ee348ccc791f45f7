package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/** Looks for places where cells touch without being joined. The solver would take those for walls. */
final class Seams {
    /** Points coincide within this share of the shortest boundary edge at either. */
    private static final double COINCIDENT = 1e-4;
    /** Faces lie on each other if the angle between them is below this. */
    private static final double CLOSED_ANGLE = 1e-4;
    /** A unit vector that no likely plane or lattice of points is normal to. */
    private static final Vector3 SWEEP = Vector3.of(0.4472135954999579, 0.5773502691896258, 0.6831300510639732);

    private final Topology topology;
    private final Edges edges;
    private final Geometry geometry;
    private final int[] boundary;

    Seams(Topology topology, Edges edges, Geometry geometry, int[] boundary) {
        this.topology = topology;
        this.edges = edges;
        this.geometry = geometry;
        this.boundary = boundary;
    }

    List<Notice> warnings() {
        IntList coincident = coincidentPoints();
        if (coincident.size() > 0) {
            return List.of(Notice.warning("the mesh has " + Wording.count(coincident.size(), "point")
                    + " coincident with another, such as at " + Points.format(point(coincident.get(0)))
                    + ". The cells there are not joined, so no fluid passes between them;"
                    + " merge the points if it should."));
        }
        int face = closedCrack();
        if (face >= 0) {
            return List.of(Notice.warning("boundary faces lie on each other near "
                    + Points.format(Points.at(geometry.faceCentroid, face))
                    + ". The cells there are not joined, so no fluid passes between them;"
                    + " look for hanging nodes or faces that do not match."));
        }
        return List.of();
    }

    /** Sweeps over the boundary vertices in one direction, comparing each with those just ahead. */
    private IntList coincidentPoints() {
        double[] reach = reach();
        double step = geometry.upperCorner.minus(geometry.lowerCorner).dot(SWEEP) / Integer.MAX_VALUE;
        long[] keys = new long[reach.length];
        int count = 0;
        for (int vertex = 0; vertex < reach.length; vertex++) {
            if (reach[vertex] < Double.POSITIVE_INFINITY) {
                int position = (int) (point(vertex).minus(geometry.lowerCorner).dot(SWEEP) / step);
                keys[count++] = ((long) position << 32) | vertex;
            }
        }
        Arrays.sort(keys, 0, count);
        IntList found = new IntList();
        for (int i = 0; i < count; i++) {
            int a = (int) keys[i];
            long last = (keys[i] >> 32) + 1 + (long) (reach[a] / step);
            for (int j = i + 1; j < count && (keys[j] >> 32) <= last; j++) {
                int b = (int) keys[j];
                if (point(a).minus(point(b)).norm() <= Math.min(reach[a], reach[b])) {
                    found.add(a);
                    break;
                }
            }
        }
        return found;
    }

    /** How near another point must be to coincide with each boundary vertex; infinite for the others. */
    private double[] reach() {
        IntRows faces = topology.faces();
        double[] reach = new double[geometry.xyz.length / 3];
        Arrays.fill(reach, Double.POSITIVE_INFINITY);
        for (int face : boundary) {
            for (int i = 0, size = faces.size(face); i < size; i++) {
                int a = faces.get(face, i);
                int b = faces.get(face, (i + 1) % size);
                double distance = COINCIDENT * point(a).minus(point(b)).norm();
                reach[a] = Math.min(reach[a], distance);
                reach[b] = Math.min(reach[b], distance);
            }
        }
        return reach;
    }

    /** A boundary face that lies against another one with which it shares an edge, or -1. */
    private int closedCrack() {
        IntRows faces = topology.faces();
        // For each edge, a linked list of the boundary faces seen at it so far: face, link, face, link.
        int[] head = new int[edges.ends().length / 2];
        Arrays.fill(head, -1);
        IntList links = new IntList();
        for (int face : boundary) {
            for (int side = faces.from(face); side < faces.to(face); side++) {
                int edge = edges.ofFaces()[side];
                for (int link = head[edge]; link >= 0; link = links.get(link + 1)) {
                    if (facing(face, links.get(link), edge)) {
                        return face;
                    }
                }
                links.add(face);
                links.add(head[edge]);
                head[edge] = links.size() - 2;
            }
        }
        return -1;
    }

    /** Faces with opposite normals lie on the same side of an edge if they pass it in opposite directions. */
    private boolean facing(int a, int b, int edge) {
        Vector3 sum = Points.at(geometry.faceNormal, a).plus(Points.at(geometry.faceNormal, b));
        return topology.owner()[a] != topology.owner()[b]
                && sum.norm() < CLOSED_ANGLE
                && tail(a, edge) != tail(b, edge);
    }

    private int tail(int face, int edge) {
        int side = topology.faces().from(face);
        while (edges.ofFaces()[side] != edge) {
            side++;
        }
        return topology.faces().items()[side];
    }

    private Vector3 point(int vertex) {
        return Points.at(geometry.xyz, vertex);
    }
}
