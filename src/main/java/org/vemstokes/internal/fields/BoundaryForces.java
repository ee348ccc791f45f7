package org.vemstokes.internal.fields;

import java.util.Arrays;
import org.vemstokes.VectorField;
import org.vemstokes.internal.assembly.Condition;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.NodeConstraints;
import org.vemstokes.internal.assembly.WallFriction;
import org.vemstokes.internal.element.FaceSpace;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The force of the fluid on each boundary face, from the reactions of the discrete equations. These balance the
 * loads exactly and converge faster than the stress. The stress serves only to share a point among its faces, and on
 * periodic faces, which have no reactions.
 */
public final class BoundaryForces {
    private final VirtualSpace space;
    private final Vector3[][] shares;
    private final FaceTractions tractions;

    public BoundaryForces(DiscreteFlow flow, Parallel parallel) {
        this.space = flow.space;
        this.shares = new Vector3[space.mesh.faceCount()][];
        FlowData data = flow.boundary.data();
        NodeConstraints constraints = flow.boundary.constraints();
        int[] all = data.boundaryFaces();
        parallel.forEach(all.length, i -> shares[all[i]] = estimatedReactions(flow, all[i]));
        Vector3[] fromStress = faceForces(all);
        int[] faces = Arrays.stream(all)
                .filter(face -> space.periodic.partner(face) < 0)
                .toArray();
        Vector3[] estimated = new Vector3[space.nodeCount()];
        Arrays.fill(estimated, Vector3.ZERO);
        for (int face : faces) {
            int[] nodes = originals(face);
            for (int j = 0; j < nodes.length; j++) {
                estimated[nodes[j]] = estimated[nodes[j]].plus(shares[face][j]);
            }
        }
        parallel.forEach(faces.length, i -> {
            int face = faces[i];
            int[] nodes = originals(face);
            for (int j = 0; j < nodes.length; j++) {
                Vector3 missing = flow.reaction(nodes[j]).minus(estimated[nodes[j]]);
                shares[face][j] = shares[face][j].plus(missing.times(part(data, constraints, nodes[j], face)));
            }
            VectorField traction = flow.boundary.traction(face);
            if (traction != null) {
                add(face, new FaceSpace(space, face).load(traction));
            }
            if (data.condition(face) instanceof Condition.PartialSlip wall) {
                add(
                        face,
                        new WallFriction(space, face, data.viscosity()[space.mesh.faceOwner(face)], wall)
                                .loads(flow::nodeVelocity));
            }
        });
        Vector3[] forces = faceForces(all);
        Vector3[] corrections = new Vector3[forces.length];
        Arrays.stream(all).forEach(face -> corrections[face] = forces[face].minus(fromStress[face]));
        this.tractions = new FaceTractions(data, forces, corrections);
    }

    private Vector3[] faceForces(int[] faces) {
        Vector3[] forces = new Vector3[shares.length];
        Arrays.stream(faces).forEach(face -> forces[face] = force(new int[] {face}));
        return forces;
    }

    private int[] originals(int face) {
        return Arrays.stream(space.faceNodes(face))
                .map(space.periodic::original)
                .toArray();
    }

    private void add(int face, Vector3[] loads) {
        Arrays.setAll(shares[face], j -> shares[face][j].plus(loads[j]));
    }

    /** What the estimates miss at a node goes, by area, to the faces whose condition prevails there. */
    private double part(FlowData data, NodeConstraints constraints, int node, int face) {
        Condition.Kind kind = constraints.kindAt(node);
        if (kind == Condition.Kind.NONE || data.condition(face).kind() != kind) {
            return 0;
        }
        double area = 0;
        for (int other : constraints.facesAt[node]) {
            area += data.condition(other).kind() == kind ? space.mesh.faceArea(other) : 0;
        }
        return space.mesh.faceArea(face) / area;
    }

    private Vector3[] estimatedReactions(DiscreteFlow flow, int face) {
        PolyMesh mesh = space.mesh;
        FlowData data = flow.boundary.data();
        Vector3 normal = mesh.faceNormal(face);
        VectorField applied = flow.boundary.traction(face);
        return new FaceSpace(space, face).load((x, y, z) -> {
            Vector3 point = Vector3.of(x, y, z);
            Vector3 traction = stressOn(flow, face, point);
            return switch (data.condition(face).kind()) {
                case ALL -> traction;
                case NORMAL ->
                    normal.times(normal.dot(traction)).minus(applied == null ? Vector3.ZERO : applied.at(x, y, z));
                case TANGENTIAL -> traction.minus(normal.times(normal.dot(traction)));
                case NONE -> Vector3.ZERO;
                case PERIODIC -> {
                    // The mean of both sides, so that their forces cancel.
                    int partner = space.periodic.partner(face);
                    Vector3 beyond = point.plus(mesh.faceCentroid(partner).minus(mesh.faceCentroid(face)));
                    yield traction.minus(stressOn(flow, partner, beyond)).times(0.5);
                }
            };
        });
    }

    private Vector3 stressOn(DiscreteFlow flow, int face, Vector3 point) {
        int cell = space.mesh.faceOwner(face);
        return flow.stress(cell, point).times(space.mesh.faceNormal(face));
    }

    public Vector3 force(int[] faces) {
        Vector3 sum = Vector3.ZERO;
        for (int face : faces) {
            int[] nodes = space.faceNodes(face);
            for (int j = 0; j < nodes.length; j++) {
                sum = sum.minus(shares[face][j].times(space.constantAt(nodes[j])));
            }
        }
        return sum;
    }

    /** The mean force per unit area on a face. */
    public Vector3 traction(int face) {
        return tractions.of(face);
    }

    public Vector3 torque(int[] faces, Vector3 pivot) {
        Vector3 sum = Vector3.ZERO;
        for (int face : faces) {
            int[] nodes = space.faceNodes(face);
            for (int j = 0; j < nodes.length; j++) {
                sum = sum.minus(space.positionAt(nodes[j], pivot).cross(shares[face][j]));
            }
        }
        return sum;
    }
}
