package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.VectorField;
import org.vemstokes.internal.element.FaceSpace;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Turns boundary data into prescribed unknowns and loads. */
public record BoundaryValues(VirtualSpace space, NodeConstraints constraints, FlowData data) {
    private static final double LARGEST_CORRECTION = 0.05;
    private static final double SILENT_CORRECTION = 1e-6;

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
        balance(faces, values, warnings);
        return values;
    }

    private void interpolate(int face, VectorField velocity, double[] values) {
        FaceSpace faceSpace = new FaceSpace(space, face);
        for (int i = 0; i < faceSpace.pointCount(); i++) {
            int node = faceSpace.nodes[i];
            if (decidingFace(node) == face) {
                Vector3 point = space.positionAt(node, Vector3.ZERO);
                constraints.addAt(values, node, velocity.at(point.x(), point.y(), point.z()));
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
        for (int face : constraints.facesAt[node]) {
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

    /** For each body, whether no fluid can cross its boundary unless that is prescribed. */
    boolean[] closedBodies() {
        PolyMesh mesh = space.mesh;
        boolean[] closed = new boolean[mesh.bodyCount()];
        Arrays.fill(closed, true);
        for (int face : data.boundaryFaces()) {
            closed[mesh.cellBody(mesh.faceOwner(face))] &=
                    !data.condition(face).kind().letsFluidThrough();
        }
        return closed;
    }

    /** A closed body has a solution only if its net flux is zero. Each face gives way in proportion to its flux. */
    private void balance(int[] faces, double[] values, Consumer<String> warnings) {
        PolyMesh mesh = space.mesh;
        double[] inflow = new double[mesh.bodyCount()];
        double[] outflow = new double[mesh.bodyCount()];
        double[] motion = new double[mesh.bodyCount()];
        for (int face : faces) {
            int body = mesh.cellBody(mesh.faceOwner(face));
            double flux = mesh.faceArea(face) * values[3 * space.meanNode(face)];
            (flux < 0 ? inflow : outflow)[body] += Math.abs(flux);
            motion[body] += mesh.faceArea(face)
                    * constraints.vectorAt(values, space.meanNode(face)).norm();
        }
        boolean[] closed = closedBodies();
        double[] corrections = new double[closed.length];
        for (int body = 0; body < closed.length; body++) {
            double net = outflow[body] - inflow[body];
            if (closed[body] && net != 0) {
                corrections[body] = net / (outflow[body] + inflow[body]);
                if (Math.abs(net) > SILENT_CORRECTION * motion[body]) {
                    report(body, inflow[body], outflow[body], warnings);
                }
            }
        }
        for (int face : faces) {
            int unknown = 3 * space.meanNode(face);
            values[unknown] -= corrections[mesh.cellBody(mesh.faceOwner(face))] * Math.abs(values[unknown]);
        }
    }

    private void report(int body, double inflow, double outflow, Consumer<String> warnings) {
        double share = Math.abs(outflow - inflow) / Math.max(inflow, outflow);
        String figures = String.format(
                Locale.ROOT,
                "prescribed velocities carry %.6g in and %.6g out of %s, which has no open boundary: a net flux of %.3g%% of the through-flow",
                inflow,
                outflow,
                space.mesh.bodyCount() == 1 ? "the domain" : "body " + body,
                100 * share);
        if (share > LARGEST_CORRECTION) {
            throw new InvalidInputException(
                    "the " + figures
                            + ". At most 5% is corrected. Balance the velocities, or give an outlet a pressure or a traction"
                            + (space.mesh.bodyCount() == 1
                                    ? ""
                                    : ". If the body is a blind pore, remove it with --drop-isolated or PolyMesh.withoutIsolatedBodies"));
        }
        warnings.accept("The " + figures + ". Both were scaled to balance.");
    }

    /** Adds the loads of the prescribed tractions and pressures. */
    void addLoads(double[] loads, Parallel parallel) {
        int[] faces = Arrays.stream(data.boundaryFaces())
                .filter(face -> traction(face) != null)
                .toArray();
        Vector3[][] parts = parallel.fill(
                new Vector3[faces.length][],
                i -> new FaceSpace(space, faces[i]).load(Objects.requireNonNull(traction(faces[i]))));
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
            Vector3 normal = space.mesh.faceNormal(face);
            return (x, y, z) -> normal.times(-pressure.value().at(x, y, z));
        }
        VectorField force = data.force();
        if (force != null && constraints.isCurvedWall(face)) {
            return support(face, force);
        }
        return data.condition(face) instanceof Condition.Traction traction ? traction.value() : null;
    }

    /**
     * A facet of a curved slip wall holds only the mean pressure on it, so the rest of a hydrostatic pressure would
     * stir the fluid. That rest is the force's integral from the facet's centroid, and the facet is made to bear it.
     * For any other force the term is as small as the error of the facets.
     */
    private VectorField support(int face, VectorField force) {
        Vector3 centroid = space.mesh.faceCentroid(face);
        Vector3 normal = space.mesh.faceNormal(face);
        return (x, y, z) -> {
            Vector3 ray = Vector3.of(x, y, z).minus(centroid);
            double pressure = 0;
            for (int g = 0; g < space.gauss.count(); g++) {
                Vector3 point = centroid.plus(ray.times(space.gauss.points()[g]));
                pressure += space.gauss.weights()[g]
                        * force.at(point.x(), point.y(), point.z()).dot(ray);
            }
            return normal.times(-pressure);
        };
    }
}
