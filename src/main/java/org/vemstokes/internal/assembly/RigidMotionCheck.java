package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Refuses boundary conditions under which a body of fluid could move rigidly, since then no flow is determined. Each
 * matrix here is a quadratic form on the six rigid motions of one body.
 */
final class RigidMotionCheck {
    private static final double ROUNDING = 1e-13;
    /** Normals that differ by less than this are those of one plane, written with few digits. */
    private static final double FLAT = 1e-4;
    /** A small flat wall or outlet that resists a motion outweighs the doubt about a large curved wall. */
    private static final double SURE = 1e4;
    /**
     * A motion is free, or weakly held, if its square across curved walls is below these multiples of the doubt. On
     * tetrahedra, spin in a round pipe gives under 0.001 and sliding along it 0.025; an ellipse of 6 by 5 gives 0.7.
     */
    private static final double FREE = 0.06;

    private static final double WEAK = 0.4;

    private final FlowData data;
    private final PolyMesh mesh;
    private final Vector3 centre;
    private final double radius;
    private final Map<Integer, List<Integer>> wallsAtVertex = new HashMap<>();
    /** The motion's square over the boundary that prescribes anything. */
    private final double[][] whole = new double[6][6];
    /** That of its prescribed components, on flat walls and on pressure boundaries. */
    private final double[][] flat = new double[6][6];
    /** That of its normal component on curved walls, averaged round each vertex to even out the facets. */
    private final double[][] curved = new double[6][6];
    /** What that would be if each normal were wrong by the turn from one facet to the next. */
    private final double[][] doubt = new double[6][6];

    private boolean anyCurved;

    private RigidMotionCheck(FlowData data, int[] faces) {
        this.data = data;
        this.mesh = data.mesh();
        Vector3 sum = Vector3.ZERO;
        for (int face : faces) {
            sum = sum.plus(mesh.faceCentroid(face));
            for (int i = 0; i < mesh.faceSize(face) && data.condition(face).kind() == Condition.Kind.NORMAL; i++) {
                wallsAtVertex
                        .computeIfAbsent(mesh.faceVertex(face, i), vertex -> new ArrayList<>())
                        .add(face);
            }
        }
        this.centre = sum.times(1.0 / faces.length);
        double farthest = 0;
        for (int face : faces) {
            farthest = Math.max(farthest, mesh.faceCentroid(face).minus(centre).norm());
        }
        this.radius = farthest;
        for (int face : faces) {
            for (int i = 0; i < mesh.faceSize(face) && data.condition(face).kind() != Condition.Kind.NONE; i++) {
                addCorner(face, mesh.faceVertex(face, i), mesh.faceArea(face) / mesh.faceSize(face));
            }
        }
    }

    static void check(FlowData data, Consumer<String> warnings) {
        PolyMesh mesh = data.mesh();
        int[][] facesOfBody = Buckets.byKey(
                mesh.faceCount(),
                mesh.bodyCount(),
                face -> mesh.faceNeighbour(face) < 0 ? mesh.cellBody(mesh.faceOwner(face)) : -1);
        for (int[] faces : facesOfBody) {
            if (Arrays.stream(faces).noneMatch(face -> data.condition(face).kind() == Condition.Kind.ALL)) {
                new RigidMotionCheck(data, faces).judge(warnings);
            }
        }
    }

    private void judge(Consumer<String> warnings) {
        String body = mesh.bodyCount() == 1 ? "the fluid" : "the body of fluid around " + text(centre);
        Lapack.Spectrum exact = margin(1, FLAT * FLAT, whole);
        if (exact.values()[0] <= ROUNDING * exact.values()[5]) {
            throw refusal(body, exact.vectors()[0], false);
        }
        if (!anyCurved) {
            return;
        }
        Lapack.Spectrum free = margin(SURE, FREE, doubt);
        if (free.values()[0] < 0) {
            throw refusal(body, free.vectors()[0], true);
        }
        Lapack.Spectrum weak = margin(SURE, WEAK, doubt);
        if (weak.values()[0] < 0) {
            warnings.accept("The boundary conditions barely keep " + body + " from " + describe(weak.vectors()[0])
                    + ". If the true walls allow that motion, its size in the result is an artefact of the mesh.");
        }
    }

    private Lapack.Spectrum margin(double flatWeight, double part, double[][] allowance) {
        double[][] margin = new double[6][];
        for (int i = 0; i < 6; i++) {
            margin[i] = curved[i].clone();
            Matrices.addScaled(flatWeight, flat[i], margin[i]);
            Matrices.addScaled(-part, allowance[i], margin[i]);
        }
        return Lapack.symmetric(margin);
    }

    private void addCorner(int face, int vertex, double area) {
        boolean wall = data.condition(face).kind() == Condition.Kind.NORMAL;
        boolean onCurve = wall && addIfCurved(face, vertex, area);
        Frame frame = Frame.around(mesh.faceNormal(face));
        for (int c = 0; c < 3; c++) {
            double[] row = along(frame.direction(c), mesh.vertex(vertex));
            add(area, row, whole);
            add(!onCurve && (c == 0) == wall ? area : 0, row, flat);
        }
    }

    private boolean addIfCurved(int face, int vertex, double area) {
        Vector3 normal = mesh.faceNormal(face);
        List<Integer> patch = wallsAtVertex.getOrDefault(vertex, List.of()).stream()
                .filter(other -> mesh.faceNormal(other).dot(normal) >= NodeConstraints.SMOOTH)
                .toList();
        if (patch.stream()
                .allMatch(other -> mesh.faceNormal(other).minus(normal).norm() <= FLAT)) {
            return false;
        }
        double patchArea = patch.stream().mapToDouble(mesh::faceArea).sum();
        double[] mean = new double[6];
        for (int other : patch) {
            double share = mesh.faceArea(other) / patchArea;
            Matrices.addScaled(share, along(mesh.faceNormal(other), mesh.faceCentroid(other)), mean);
            add(area * share, along(mesh.faceNormal(other).minus(normal), mesh.vertex(vertex)), doubt);
        }
        add(area, mean, curved);
        anyCurved = true;
        return true;
    }

    /** What each rigid motion gives along a direction at a point. */
    private double[] along(Vector3 direction, Vector3 point) {
        Vector3 moment = point.minus(centre).times(1 / radius).cross(direction);
        return new double[] {direction.x(), direction.y(), direction.z(), moment.x(), moment.y(), moment.z()};
    }

    private static void add(double weight, double[] row, double[][] form) {
        for (int i = 0; i < 6; i++) {
            Matrices.addScaled(weight * row[i], row, form[i]);
        }
    }

    private static InvalidInputException refusal(String body, double[] motion, boolean round) {
        return new InvalidInputException("the boundary conditions leave a rigid motion free: nothing keeps " + body
                + " from " + describe(motion) + (round ? ", except the facets of slip walls that look round" : "")
                + ". Prescribe the velocity, or no slip, on some part of its boundary");
    }

    private static String describe(double[] motion) {
        Vector3 spin = Vector3.of(motion[3], motion[4], motion[5]);
        return spin.norm() < 0.1
                ? "sliding along " + direction(Vector3.of(motion[0], motion[1], motion[2]))
                : "turning about an axis along " + direction(spin);
    }

    /** To two decimals, with the largest component positive. */
    private static String direction(Vector3 vector) {
        double largest = 0;
        for (int axis = 0; axis < 3; axis++) {
            largest = Math.abs(vector.get(axis)) > Math.abs(largest) ? vector.get(axis) : largest;
        }
        Vector3 scaled = vector.times(Math.copySign(100 / vector.norm(), largest));
        return String.format(
                Locale.ROOT,
                "(%.2f, %.2f, %.2f)",
                Math.round(scaled.x()) / 100.0,
                Math.round(scaled.y()) / 100.0,
                Math.round(scaled.z()) / 100.0);
    }

    private static String text(Vector3 vector) {
        return String.format(Locale.ROOT, "(%.3g, %.3g, %.3g)", vector.x(), vector.y(), vector.z());
    }
}
