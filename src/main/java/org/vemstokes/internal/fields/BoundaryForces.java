package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.NodeConstraints;
import org.vemstokes.internal.assembly.RankPart;
import org.vemstokes.internal.assembly.WallFriction;
import org.vemstokes.internal.distributed.Messages;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.element.FaceSpace;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The force of the fluid on each boundary face, from the reactions of the discrete equations. These balance the
 * loads exactly and converge faster than the stress. The stress serves only to share a point among its faces, and on
 * periodic faces, which have no reactions.
 */
public final class BoundaryForces {
    /** What the fluid exerts on a face: a force, and a torque about the face's centroid. */
    private record Wrench(Vector3 force, Vector3 torque) {}

    private final DiscreteFlow flow;
    private final VirtualSpace space;
    private final RankPart rankPart;
    private final Wrench[] wrenches;
    private final FaceTractions tractions;

    public BoundaryForces(DiscreteFlow flow, Parallel parallel) {
        this.flow = flow;
        this.space = flow.space;
        this.rankPart = flow.rankPart();
        this.wrenches = new Wrench[space.mesh.faceCount()];
        int[] own = flow.boundary.ownFaces();
        flow.project(Arrays.stream(own).map(space.mesh::faceOwner).sorted().distinct(), parallel);
        Vector3[][] shares = new Vector3[wrenches.length][];
        parallel.forEach(own.length, i -> {
            shares[own[i]] = estimatedReactions(flow, own[i]);
            wrenches[own[i]] = wrench(own[i], shares[own[i]]);
        });
        addReactions(
                flow,
                Arrays.stream(own)
                        .filter(face -> space.periodic.partner(face) < 0)
                        .toArray(),
                shares,
                parallel);
        Vector3[] corrections = new Vector3[wrenches.length];
        for (int face : own) {
            Wrench whole = wrench(face, shares[face]);
            corrections[face] = whole.force.minus(wrenches[face].force);
            wrenches[face] = whole;
        }
        tellGhosts(flow.boundary.discretisation().overlap(), corrections);
        balancePeriods(own);
        Vector3[] forces = new Vector3[wrenches.length];
        int[] known = IntStream.range(0, forces.length)
                .filter(face -> wrenches[face] != null)
                .toArray();
        Arrays.stream(known).forEach(face -> forces[face] = wrenches[face].force);
        this.tractions = new FaceTractions(flow.boundary.data(), known, forces, corrections);
    }

    /** Adds to the faces' estimates what they miss of the reactions, and the loads that are applied to them. */
    private void addReactions(DiscreteFlow flow, int[] faces, Vector3[][] shares, Parallel parallel) {
        FlowData data = flow.boundary.data();
        NodeConstraints constraints = flow.boundary.constraints();
        double[] estimated = new double[3 * space.nodeCount()];
        for (int face : faces) {
            int[] nodes = originals(face);
            for (int i = 0; i < 3 * nodes.length; i++) {
                estimated[3 * nodes[i / 3] + i % 3] += shares[face][i / 3].get(i % 3);
            }
        }
        flow.boundary.discretisation().overlap().sum(estimated, 3);
        parallel.forEach(faces.length, i -> {
            int face = faces[i];
            int[] nodes = originals(face);
            for (int j = 0; j < nodes.length; j++) {
                Vector3 missing = flow.reaction(nodes[j]).minus(vector(estimated, 3 * nodes[j]));
                shares[face][j] = shares[face][j].plus(missing.times(constraints.share(nodes[j], face)));
            }
            VectorField traction = flow.boundary.traction(face);
            if (traction != null) {
                add(shares[face], new FaceSpace(space, face).load(traction));
            }
            if (data.condition(face) instanceof Condition.PartialSlip) {
                add(shares[face], new WallFriction(space, face, data, flow::nodeVelocity).loads());
            }
        });
    }

    private Wrench wrench(int face, Vector3[] shares) {
        int[] nodes = space.faceNodes(face);
        Vector3 force = Vector3.ZERO;
        Vector3 torque = Vector3.ZERO;
        for (int j = 0; j < nodes.length; j++) {
            force = force.minus(shares[j].times(space.constantAt(nodes[j])));
            torque = torque.minus(
                    space.positionAt(nodes[j], space.mesh.faceCentroid(face)).cross(shares[j]));
        }
        return new Wrench(force, torque);
    }

    /** A face needs those beside it and the one a period away, which may be another rank's. */
    private void tellGhosts(Overlap overlap, Vector3[] corrections) {
        PolyMesh mesh = space.mesh;
        overlap.tellGhosts(
                cell -> Messages.join(IntStream.range(0, mesh.cellSize(cell))
                        .map(i -> mesh.cellFace(cell, i))
                        .mapToObj(face -> wrenches[face] == null
                                ? Messages.EMPTY
                                : Stream.of(wrenches[face].force, wrenches[face].torque, corrections[face])
                                        .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
                                        .toArray())
                        .toArray(double[][]::new)),
                (message, ghost) -> {
                    double[][] told = Messages.split(message);
                    for (int i = 0; i < told.length; i++) {
                        if (told[i].length > 0) {
                            wrenches[mesh.cellFace(ghost, i)] = new Wrench(vector(told[i], 0), vector(told[i], 3));
                            corrections[mesh.cellFace(ghost, i)] = vector(told[i], 6);
                        }
                    }
                });
    }

    /** A periodic face takes the mean of both sides' stress, so that their forces cancel. */
    private void balancePeriods(int[] faces) {
        Wrench[] oneSided = wrenches.clone();
        for (int face : faces) {
            if (space.periodic.partner(face) >= 0) {
                Wrench beyond = oneSided[space.periodic.partner(face)];
                wrenches[face] = new Wrench(
                        oneSided[face].force.minus(beyond.force).times(0.5),
                        oneSided[face].torque.minus(beyond.torque).times(0.5));
            }
        }
    }

    private static Vector3 vector(double[] values, int from) {
        return Vector3.of(values[from], values[from + 1], values[from + 2]);
    }

    private int[] originals(int face) {
        return Arrays.stream(space.faceNodes(face))
                .map(space.periodic::original)
                .toArray();
    }

    private static void add(Vector3[] shares, Vector3[] loads) {
        Arrays.setAll(shares, j -> shares[j].plus(loads[j]));
    }

    private Vector3[] estimatedReactions(DiscreteFlow flow, int face) {
        PolyMesh mesh = space.mesh;
        FlowData data = flow.boundary.data();
        Vector3 normal = mesh.faceNormal(face);
        VectorField applied = flow.boundary.traction(face);
        return new FaceSpace(space, face).load((x, y, z) -> {
            Vector3 point = Vector3.of(x, y, z);
            Vector3 traction = flow.stress(mesh.faceOwner(face), point).times(normal);
            return switch (data.condition(face).kind()) {
                case ALL, PERIODIC -> traction;
                case NORMAL ->
                    normal.times(normal.dot(traction)).minus(applied == null ? Vector3.ZERO : applied.at(x, y, z));
                case TANGENTIAL -> traction.minus(normal.times(normal.dot(traction)));
                case NONE -> Vector3.ZERO;
            };
        });
    }

    /** The force on some of the problem's boundary faces. */
    public Vector3 force(int[] ofProblem) {
        return total(ofProblem, face -> wrenches[face].force);
    }

    public Vector3 torque(int[] ofProblem, Vector3 pivot) {
        return total(
                ofProblem,
                face -> wrenches[face].torque.plus(
                        space.mesh.faceCentroid(face).minus(pivot).cross(wrenches[face].force)));
    }

    /** Their mean pressure from the normal forces, less the viscous part of those. It converges faster than the cells'. */
    public double meanPush(int[] ofProblem) {
        Vector3 sums = total(
                ofProblem,
                face -> Vector3.of(
                        wrenches[face].force.dot(space.mesh.faceNormal(face)) - viscousPush(face),
                        space.mesh.faceArea(face),
                        0));
        return sums.x() / sums.y();
    }

    /** Without divergence, the fluid is squeezed across a face as fast as it spreads along it, which the face's edges tell. */
    private double viscousPush(int face) {
        PolyMesh mesh = space.mesh;
        int[] nodes = space.faceNodes(face);
        int size = mesh.faceSize(face);
        double[] weights = space.lobatto.weights();
        double spreading = 0;
        for (int i = 0; i < size; i++) {
            Vector3 outward = mesh.vertex(mesh.faceVertex(face, (i + 1) % size))
                    .minus(mesh.vertex(mesh.faceVertex(face, i)))
                    .cross(mesh.faceNormal(face));
            for (int j = 0; j <= space.degree; j++) {
                spreading += weights[j]
                        * outward.dot(flow.nodeVelocity(nodes[(i * space.degree + j) % (size * space.degree)]));
            }
        }
        return 2 * flow.boundary.data().viscosity()[mesh.faceOwner(face)] * spreading;
    }

    /** The largest force on any one of them. */
    public double largestForce(int[] ofProblem) {
        return rankPart.communicator()
                .max(Arrays.stream(rankPart.ownFaces(ofProblem))
                        .mapToDouble(face -> wrenches[face].force.norm())
                        .max()
                        .orElse(0));
    }

    /** The mean force per unit area on one of them that is this rank's. */
    public Vector3 traction(int ofProblem) {
        return mean(ofProblem, tractions::of);
    }

    /** The same along the wall. Each part has its own normal, or a curved wall's pressure would count. */
    public Vector3 shear(int ofProblem) {
        return mean(
                ofProblem,
                face -> tractions
                        .of(face)
                        .minus(space.mesh
                                .faceNormal(face)
                                .times(space.mesh.faceNormal(face).dot(tractions.of(face)))));
    }

    private Vector3 mean(int ofProblem, IntFunction<Vector3> value) {
        int[] parts = rankPart.ownFaces(new int[] {ofProblem});
        double area = Arrays.stream(parts).mapToDouble(space.mesh::faceArea).sum();
        return Arrays.stream(parts)
                .mapToObj(face -> value.apply(face).times(space.mesh.faceArea(face) / area))
                .reduce(Vector3::plus)
                .orElseThrow();
    }

    private Vector3 total(int[] ofProblem, IntFunction<Vector3> term) {
        Vector3 own = Arrays.stream(rankPart.ownFaces(ofProblem)).mapToObj(term).reduce(Vector3.ZERO, Vector3::plus);
        double[] sum = {own.x(), own.y(), own.z()};
        rankPart.communicator().sum(sum);
        return vector(sum, 0);
    }
}
