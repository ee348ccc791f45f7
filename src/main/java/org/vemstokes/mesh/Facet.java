package org.vemstokes.mesh;

import java.util.Arrays;

/** A boundary face, measured for comparison with those that may lie on it. */
final class Facet {
    /** Points coincide within this share of the shortest edge, beside their rounding. */
    static final double COINCIDENT = 1e-4;
    /** However coarse the rounding, the tolerance stays below this share of the face's edges and of its cell. */
    private static final double LOOSEST = 0.1;

    final int face;
    final int[] loop;
    final Vector3[] corners;
    final Vector3 normal;
    final double area;
    final double span;
    final double warp;
    /** That of the face's cell. */
    final double thickness;
    /** The distance within which a point lies on the face, on one of its edges or on one of its corners. */
    final double tolerance;

    private final Vector3 mean;
    private final Vector3 alongU;
    private final Vector3 alongV;

    Facet(double[] xyz, Topology topology, int face, Rounding rounding) {
        this.face = face;
        loop = topology.faces().row(face);
        corners = Arrays.stream(loop).mapToObj(vertex -> Points.at(xyz, vertex)).toArray(Vector3[]::new);
        Polygon polygon = new Polygon();
        polygon.load(xyz, topology.faces(), face);
        normal = polygon.normal();
        area = polygon.area();
        span = polygon.span();
        warp = polygon.warp();
        mean = polygon.mean();
        thickness = CellMeasure.thickness(xyz, topology, topology.owner()[face]);
        double shortest = span;
        for (int i = 0; i < loop.length; i++) {
            shortest = Math.min(
                    shortest, corners[i].minus(corners[(i + 1) % loop.length]).norm());
        }
        tolerance = Math.min(COINCIDENT * shortest + rounding.total(), LOOSEST * Math.min(shortest, thickness));
        Vector3 across = normal.cross(Math.abs(normal.x()) < 0.7 ? Vector3.of(1, 0, 0) : Vector3.of(0, 1, 0));
        alongU = across.times(1 / across.norm());
        alongV = normal.cross(alongU);
    }

    Vector3 mean() {
        return mean;
    }

    /** A point's distance from the mean plane. */
    double distance(Vector3 point) {
        return Math.abs(point.minus(mean).dot(normal));
    }

    boolean hasCornerAt(Vector3 point, double within) {
        return Arrays.stream(corners).anyMatch(corner -> corner.minus(point).norm() <= within);
    }

    /** Points as they are seen from outside the face. */
    Outline project(Vector3[] points) {
        double[] uv = new double[2 * points.length];
        Arrays.setAll(uv, i -> points[i / 2].minus(mean).dot(i % 2 == 0 ? alongU : alongV));
        return new Outline(uv, tolerance);
    }
}
