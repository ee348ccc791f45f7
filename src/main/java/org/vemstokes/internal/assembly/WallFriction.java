package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.internal.element.FaceMass;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.mesh.Vector3;

/** Navier's friction on one face: the viscosity over the slip length, times the product of the tangential velocities. */
public final class WallFriction {
    private final int[] nodes;
    private final Vector3 normal;
    private final double[][] mass;
    private final double coefficient;

    public WallFriction(VirtualSpace space, int face, double viscosity, Condition.PartialSlip wall) {
        this.nodes = space.faceNodes(face);
        this.normal = space.mesh.faceNormal(face);
        this.mass = FaceMass.of(space, face);
        this.coefficient = viscosity / wall.length();
    }

    int[] nodes() {
        return nodes;
    }

    /** The entry for a direction at each of two nodes, which are given by their places on the face. */
    double entry(int one, Vector3 along, int other, Vector3 otherAlong) {
        return coefficient * mass[one][other] * tangential(along).dot(otherAlong);
    }

    /** The wall's force on the fluid, at each node of the face. */
    public Vector3[] loads(IntFunction<Vector3> nodeVelocity) {
        Vector3[] loads = new Vector3[nodes.length];
        Arrays.fill(loads, Vector3.ZERO);
        for (int j = 0; j < nodes.length; j++) {
            Vector3 sliding = tangential(nodeVelocity.apply(nodes[j]));
            for (int i = 0; i < nodes.length; i++) {
                loads[i] = loads[i].minus(sliding.times(coefficient * mass[i][j]));
            }
        }
        return loads;
    }

    private Vector3 tangential(Vector3 vector) {
        return vector.minus(normal.times(normal.dot(vector)));
    }
}
