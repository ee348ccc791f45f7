package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.internal.element.FaceMass;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.mesh.Vector3;

/**
 * Navier's friction on one face, at one velocity: the viscosity over the slip length, times the product of the tangential velocities. Under a
 * rheology the wall's shear rate is the root mean square of the sliding speed over that length, so the friction has a convex potential too.
 */
public final class WallFriction {
    private final int[] nodes;
    private final Vector3 normal;
    private final double[][] mass;

    /** By node, the mass matrix's product with the sliding velocity. */
    private final Vector3[] sliding;

    private final double coefficient;

    /** The integral of the sliding speed's square, and twice the coefficient's derivative by it. */
    private final double square;

    private final double softening;

    /** The data are on the space's own cells. */
    public WallFriction(VirtualSpace space, int face, FlowData data, IntFunction<Vector3> nodeVelocity) {
        this.nodes = space.faceNodes(face);
        this.normal = space.mesh.faceNormal(face);
        this.mass = FaceMass.of(space, face);
        this.sliding = new Vector3[nodes.length];
        Arrays.fill(sliding, Vector3.ZERO);
        double sum = 0;
        for (int i = 0; i < nodes.length; i++) {
            for (int j = 0; j < nodes.length; j++) {
                sliding[i] =
                        sliding[i].plus(tangential(nodeVelocity.apply(nodes[j])).times(mass[i][j]));
            }
            sum += sliding[i].dot(nodeVelocity.apply(nodes[i]));
        }
        this.square = Math.max(0, sum);
        int cell = space.mesh.faceOwner(face);
        double length = ((Condition.PartialSlip) data.condition(face)).length();
        ViscosityLaw law = data.terms().law(cell);
        if (law == null || !law.shearDependent()) {
            this.coefficient = data.viscosity()[cell] / length;
            this.softening = 0;
        } else {
            double measure = space.mesh.faceArea(face) * length * length;
            double squaredRate = square / measure;
            Vector3 centroid = space.mesh.faceCentroid(face);
            this.coefficient = law.at(squaredRate, centroid) / length;
            this.softening = square == 0
                    ? 0
                    : coefficient
                            * (law.index(squaredRate, centroid) - 1)
                            / (measure * Math.pow(law.rate(squaredRate), 2));
        }
    }

    int[] nodes() {
        return nodes;
    }

    /** The tangent's entry for a direction at each of two nodes, which are given by their places on the face. */
    double entry(int one, Vector3 along, int other, Vector3 otherAlong) {
        return coefficient * mass[one][other] * tangential(along).dot(otherAlong)
                + softening * sliding[one].dot(along) * sliding[other].dot(otherAlong);
    }

    /** The tangent's product with the velocity, less the true friction, at a node's place. */
    Vector3 excess(int place) {
        return sliding[place].times(softening * square);
    }

    /** The wall's force on the fluid, at each node of the face. */
    public Vector3[] loads() {
        return Arrays.stream(sliding)
                .map(product -> product.times(-coefficient))
                .toArray(Vector3[]::new);
    }

    private Vector3 tangential(Vector3 vector) {
        return vector.minus(normal.times(normal.dot(vector)));
    }
}
