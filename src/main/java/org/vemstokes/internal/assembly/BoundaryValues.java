package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.ScalarField;
import org.vemstokes.VectorField;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.FaceSpace;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.Vector3;

/** Turns boundary data into prescribed unknowns and loads. */
public final class BoundaryValues {
    /** Velocities that differ by this share of the largest are not the same. */
    private static final double DIFFERENT = 1e-3;

    /** Rounding errors grow as the fourth power of the width of a cell over a period that it spans, and here reach 1e-5. */
    private static final double THIN = 2000;

    private final Discretisation discretisation;
    private final VirtualSpace space;
    private final NodeConstraints constraints;
    private final FlowData data;
    private final FlowData problem;
    private final Map<Condition, Head> heads = new ConcurrentHashMap<>();

    BoundaryValues(Discretisation discretisation, FlowData problem) {
        this.discretisation = discretisation;
        this.space = discretisation.space;
        this.constraints = discretisation.constraints;
        this.problem = problem;
        this.data = discretisation.onPieces(problem);
    }

    public Discretisation discretisation() {
        return discretisation;
    }

    public VirtualSpace space() {
        return space;
    }

    public NodeConstraints constraints() {
        return constraints;
    }

    /** The problem as the user posed it. */
    FlowData problem() {
        return problem;
    }

    /** The problem on the pieces. */
    public FlowData data() {
        return data;
    }

    /** The boundary faces of this rank's cells. */
    public int[] ownFaces() {
        return Arrays.stream(data.boundaryFaces())
                .filter(face -> discretisation.rankPart().owns(space.mesh.faceOwner(face)))
                .toArray();
    }

    /** The values of the prescribed unknowns, and zero elsewhere. */
    double[] prescribed(Consumer<String> warnings, Parallel parallel) {
        double[] values = new double[constraints.prescribed.length];
        int[] faces = data.boundaryFaces();
        parallel.forRanges(faces.length, 128, (from, to) -> {
            for (int i = from; i < to; i++) {
                if (data.condition(faces[i]) instanceof Condition.Velocity velocity) {
                    interpolate(faces[i], velocity.value(), values);
                }
            }
        });
        if (!space.periodic.periods().isEmpty()) {
            discretisation.communicator().first(lostValue(values)).ifPresent(warnings);
            discretisation.communicator().first(thinPeriod()).ifPresent(warnings);
        }
        return values;
    }

    private void interpolate(int face, VectorField velocity, double[] values) {
        FaceSpace faceSpace = new FaceSpace(space, face);
        for (int i = 0; i < faceSpace.pointCount(); i++) {
            int node = faceSpace.nodes[i];
            if (decidingFace(space.periodic.original(node)) == face) {
                Vector3 point = space.positionAt(node, Vector3.ZERO);
                constraints.setAt(values, node, velocity.at(point.x(), point.y(), point.z()));
            }
        }
        Vector3[] moments = faceSpace.interpolateMoments(velocity);
        for (int j = 0; j < moments.length; j++) {
            constraints.addAt(values, space.meanNode(face) + j, moments[j]);
        }
    }

    /** At a point, no slip prevails, and after it the velocity that was given first. */
    private int decidingFace(int node) {
        int deciding = -1;
        for (int face : constraints.facesAt.row(node)) {
            if (data.condition(face) instanceof Condition.NoSlip) {
                return face;
            }
            if (data.condition(face) instanceof Condition.Velocity
                    && (deciding < 0 || data.conditionOfFace()[face] < data.conditionOfFace()[deciding])) {
                deciding = face;
            }
        }
        return deciding;
    }

    private Optional<String> thinPeriod() {
        for (PeriodicFaces pairs : space.periodic.periods()) {
            double period = pairs.translation().norm();
            if (Arrays.stream(pairs.faces())
                    .anyMatch(face -> space.periodic.cellBeyond(face) == space.mesh.faceOwner(face)
                            && Math.sqrt(space.mesh.faceArea(face)) > THIN * period)) {
                return Optional.of(
                        "Cells that span the period of " + (float) period + " are over " + (int) THIN
                                + " times as wide, so rounding may spoil the flow across it. A thicker layer gives the same plane flow.");
            }
        }
        return Optional.empty();
    }

    /** A point and its image have one velocity, so one of two values is lost. */
    private Optional<String> lostValue(double[] values) {
        double largest = discretisation.largest(values);
        for (int face : ownFaces()) {
            for (int node : space.faceNodes(face)) {
                int original = space.periodic.original(node);
                if (space.isPoint(node)
                        && data.condition(face) instanceof Condition.Velocity velocity
                        && data.conditionOfFace()[decidingFace(original)] == data.conditionOfFace()[face]) {
                    Vector3 at = space.positionAt(node, Vector3.ZERO);
                    if (velocity.value()
                                    .at(at.x(), at.y(), at.z())
                                    .minus(constraints.vectorAt(values, node))
                                    .norm()
                            > DIFFERENT * largest) {
                        return Optional.of("The prescribed velocity is not periodic: at " + at
                                + " it was replaced by its value a period away.");
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the data are sure to move the fluid. Under a force, pressures that differ need not. */
    boolean isDriving(double[] velocity) {
        boolean driving = data.conditions().stream()
                .anyMatch(condition -> (condition instanceof Condition.FlowRate rate && rate.inflow() != 0)
                        || (condition instanceof Condition.FreeBody body
                                && data.force() == null
                                && body.force().norm() != 0));
        Map<Integer, Double> levels = new HashMap<>();
        for (int face : ownFaces()) {
            Vector3 at = space.mesh.faceCentroid(face);
            if (data.condition(face) instanceof Condition.Velocity) {
                driving |= Arrays.stream(velocity, 3 * space.meanNode(face), 3 * space.meanNode(face) + 3)
                        .anyMatch(value -> value != 0);
            } else if (data.force() == null && data.condition(face) instanceof Condition.Pressure pressure) {
                double value = pressure.value().at(at.x(), at.y(), at.z());
                driving |= levels.computeIfAbsent(discretisation.basins().ofFace(face), basin -> value) != value;
            }
        }
        Communicator ranks = discretisation.communicator();
        for (int basin = 0; ranks.size() > 1 && basin < discretisation.basins().count(); basin++) {
            Double level = levels.get(basin);
            double highest = ranks.max(level == null ? Double.NEGATIVE_INFINITY : level);
            driving |= level != null && level != highest;
        }
        return ranks.any(driving);
    }

    /** Adds the loads of the prescribed tractions and pressures on this rank's faces. */
    void addLoads(double[] loads, Parallel parallel) {
        addLoads(this::traction, loads, parallel);
    }

    void addLoads(IntFunction<@Nullable VectorField> traction, double[] loads, Parallel parallel) {
        int[] faces = Arrays.stream(ownFaces())
                .filter(face -> traction.apply(face) != null)
                .toArray();
        Vector3[][] parts = parallel.fill(
                new Vector3[faces.length][],
                i -> new FaceSpace(space, faces[i]).load(Objects.requireNonNull(traction.apply(faces[i]))));
        for (int i = 0; i < faces.length; i++) {
            int[] nodes = space.faceNodes(faces[i]);
            for (int j = 0; j < nodes.length; j++) {
                constraints.addAt(loads, nodes[j], parts[i][j]);
            }
        }
    }

    /** The traction that is applied to a face, if any. */
    @Nullable
    public VectorField traction(int face) {
        if (data.condition(face) instanceof Condition.Pressure pressure) {
            return against(face, pressure.value());
        }
        VectorField force = data.force();
        if (force != null && data.condition(face) instanceof Condition.Port rate) {
            return against(
                    face,
                    heads.computeIfAbsent(rate, group -> head(group, force))
                            .on(discretisation.rankPart().faceOf(face)));
        }
        if (force != null && constraints.isCurvedWall(face)) {
            return support(face, force);
        }
        return data.condition(face) instanceof Condition.Traction traction ? traction.value() : null;
    }

    private VectorField against(int face, ScalarField pressure) {
        Vector3 normal = space.mesh.faceNormal(face);
        return (x, y, z) -> normal.times(-pressure.at(x, y, z));
    }

    /** Every rank fits the whole group, and so gets the same. */
    private Head head(Condition group, VectorField force) {
        int[] faces = Arrays.stream(problem.boundaryFaces())
                .filter(face -> problem.condition(face).equals(group))
                .toArray();
        return new Head(problem.mesh(), faces, space.gauss, force);
    }

    /**
     * A facet of a curved slip wall holds only the mean pressure on it, so the rest of a hydrostatic pressure would
     * stir the fluid. That rest is the force's integral from the facet's centroid, and the facet is made to bear it.
     * For any other force the term is as small as the error of the facets.
     */
    private VectorField support(int face, VectorField force) {
        Vector3 centroid = space.mesh.faceCentroid(face);
        return against(face, (x, y, z) -> Head.rise(force, centroid, Vector3.of(x, y, z), space.gauss));
    }

    /** The uniform part of the force that a pressure can balance, which is the part across all periods. */
    Vector3 balancedWeight() {
        Vector3 weight = BodyForce.of(problem, space.loadRule).weight();
        List<Vector3> periods = NodeConstraints.independent(space.periodic.periods().stream()
                .map(pairs -> Frame.unit(pairs.translation()))
                .toList());
        return NodeConstraints.remainder(weight, periods);
    }
}
