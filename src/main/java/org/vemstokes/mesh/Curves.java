package org.vemstokes.mesh;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The edges that are not straight, and whether a solve follows them. An edge is known by the place of its straight middle, which stays when
 * a mesh is renumbered.
 *
 * @param bulges from that place to the curve
 * @param source what the faces were fitted to, if they were
 */
record Curves(
        Map<Vector3, Vector3> bulges, Walls walls, @Nullable MeshSource source) {
    static final Curves NONE = new Curves(Map.of(), Walls.FLAT, null);

    /** A bulge below this share of its edge changes no flux by 1e-5, and may be the rounding of a file. */
    private static final double STRAIGHT = 3e-4;

    /** Puts an edge into a table, unless its middle lies on it. Returns false, and leaves it straight, if it would turn by more than a half circle. */
    static boolean add(Vector3 one, Vector3 other, Vector3 middle, Map<Vector3, Vector3> bulges) {
        Vector3 edge = other.minus(one);
        Vector3 offset = middle.minus(between(one, other));
        Vector3 bulge = offset.minus(edge.times(offset.dot(edge) / edge.dot(edge)));
        boolean near = !(bulge.norm() > 0.501 * edge.norm());
        if (near && bulge.norm() > STRAIGHT * edge.norm()) {
            bulges.put(between(one, other), bulge);
        }
        return near;
    }

    static Curves of(Map<Vector3, Vector3> bulges) {
        return bulges.isEmpty() ? NONE : new Curves(new HashMap<>(bulges), Walls.CURVED, null);
    }

    /** The same for a mesh whose coordinates are multiplied by a factor. */
    Curves scaled(PolyMesh mesh, double factor) {
        Map<Vector3, Vector3> scaled = new HashMap<>();
        for (int edge = 0; edge < mesh.edgeCount() && !bulges.isEmpty(); edge++) {
            Vector3 one = mesh.vertex(mesh.edgeVertex(edge, 0));
            Vector3 other = mesh.vertex(mesh.edgeVertex(edge, 1));
            if (bulges.containsKey(between(one, other))) {
                scaled.put(
                        between(one.times(factor), other.times(factor)),
                        bulge(one, other).times(factor));
            }
        }
        return new Curves(scaled, walls, source == null ? null : new ScaledSource(source, factor));
    }

    private static Vector3 between(Vector3 one, Vector3 other) {
        return one.plus(other).times(0.5);
    }

    Vector3 bulge(Vector3 one, Vector3 other) {
        return bulges.isEmpty() ? Vector3.ZERO : bulges.getOrDefault(between(one, other), Vector3.ZERO);
    }
}
