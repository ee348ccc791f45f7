package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/** Looks for boundary points that coincide, which betray parts that were meshed apart even where no faces lie on each other. */
final class Seams {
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
            for (int i = faces.from(face); i < faces.to(face); i++) {
                reach[faces.items()[i]] = Double.MAX_VALUE;
            }
        }
        // Interior edges count too, or the two walls of a thin gap would coincide.
        int[] ends = edges.ends();
        for (int i = 0; i < ends.length; i++) {
            if (reach[ends[i]] < Double.POSITIVE_INFINITY) {
                reach[ends[i]] = Math.min(
                        reach[ends[i]],
                        Facet.COINCIDENT
                                * point(ends[i]).minus(point(ends[i ^ 1])).norm());
            }
        }
        return reach;
    }

    private Vector3 point(int vertex) {
        return Points.at(geometry.xyz, vertex);
    }
}
