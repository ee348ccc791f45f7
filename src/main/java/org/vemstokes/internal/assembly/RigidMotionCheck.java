package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.dense.Lapack;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Finds the rigid motions that the boundary conditions leave free, and warns of those that they barely hold. Each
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
    private final int body;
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

    private RigidMotionCheck(FlowData data, int body, int[] faces, Map<Integer, Integer> partners) {
        this.data = data;
        this.body = body;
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
            Condition.Kind kind = data.condition(face).kind();
            if (kind == Condition.Kind.PERIODIC) {
                addPeriod(face, Objects.requireNonNull(partners.get(face)));
            } else if (kind != Condition.Kind.NONE) {
                for (int i = 0; i < mesh.faceSize(face); i++) {
                    addCorner(face, mesh.faceVertex(face, i), mesh.faceArea(face) / mesh.faceSize(face));
                }
            }
        }
    }

    /** The free motions, body by body. */
    static List<RigidMotion> find(
            FlowData data, List<PeriodicFaces> periods, PeriodicBodies bodies, Consumer<String> warnings) {
        PolyMesh mesh = data.mesh();
        int[] boundary = data.boundaryFaces();
        int[][] facesOfBody = Buckets.byKey(boundary.length, mesh.bodyCount(), i -> bodies.ofFace(boundary[i]));
        Map<Integer, Integer> partners = new HashMap<>();
        for (PeriodicFaces pairs : periods) {
            for (int i = 0; i < pairs.faces().length; i++) {
                partners.put(pairs.faces()[i], pairs.images()[i]);
                partners.put(pairs.images()[i], pairs.faces()[i]);
            }
        }
        boolean[] held = data.heldBodies();
        List<RigidMotion> free = new ArrayList<>();
        for (int body = 0; body < facesOfBody.length; body++) {
            int[] faces = Arrays.stream(facesOfBody[body]).map(i -> boundary[i]).toArray();
            if (faces.length > 0
                    && Arrays.stream(faces).noneMatch(face -> held[mesh.cellBody(mesh.faceOwner(face))])
                    && Arrays.stream(faces).mapToObj(data::condition).noneMatch(RigidMotionCheck::holdsAll)) {
                free.addAll(new RigidMotionCheck(data, body, faces, partners).judge(warnings));
            }
        }
        return free;
    }

    private static boolean holdsAll(Condition condition) {
        return condition.kind() == Condition.Kind.ALL || condition instanceof Condition.PartialSlip;
    }

    private List<RigidMotion> judge(Consumer<String> warnings) {
        List<RigidMotion> free = new ArrayList<>();
        Lapack.Spectrum exact = margin(1, FLAT * FLAT, whole);
        for (int i = 0; i < 6 && exact.values()[i] <= ROUNDING * exact.values()[5]; i++) {
            free.add(release(exact.vectors()[i], false));
        }
        if (!anyCurved) {
            return free;
        }
        Lapack.Spectrum round = margin(SURE, FREE, doubt);
        for (int i = 0; i < 6 && round.values()[i] < 0; i++) {
            free.add(release(round.vectors()[i], true));
        }
        Lapack.Spectrum weak = margin(SURE, WEAK, doubt);
        if (weak.values()[0] < 0) {
            RigidMotion motion = motion(weak.vectors()[0], true);
            warnings.accept("The boundary conditions barely keep " + motion.fluid(mesh.bodyCount() == 1) + " from "
                    + motion.describe()
                    + ". If the true walls allow that motion, its size in the result is an artefact of the mesh.");
        }
        return free;
    }

    /** From here on a free motion counts as held, so that it is found only once. */
    private RigidMotion release(double[] vector, boolean onFacets) {
        add(IntStream.range(0, 6).mapToDouble(i -> whole[i][i]).sum(), vector, flat);
        return motion(vector, onFacets);
    }

    private RigidMotion motion(double[] vector, boolean onFacets) {
        return new RigidMotion(
                body,
                centre,
                radius,
                Vector3.of(vector[0], vector[1], vector[2]),
                Vector3.of(vector[3], vector[4], vector[5]),
                onFacets);
    }

    /** A period, however short, resists the difference between the motions of its two faces. */
    private void addPeriod(int face, int partner) {
        Vector3 period = mesh.faceCentroid(partner).minus(mesh.faceCentroid(face));
        Vector3 beyond = mesh.faceCentroid(face).plus(period.times(period.norm() == 0 ? 0 : radius / period.norm()));
        for (int c = 0; c < 3; c++) {
            double[] row = along(Frame.CARTESIAN.direction(c), mesh.faceCentroid(face));
            add(mesh.faceArea(face), row, whole);
            Matrices.addScaled(-1, along(Frame.CARTESIAN.direction(c), beyond), row);
            add(mesh.faceArea(face), row, flat);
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
}
