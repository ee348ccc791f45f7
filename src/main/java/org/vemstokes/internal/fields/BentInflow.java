package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A traction that lacks a developed flow's shear bends the inflow. A slow flow soon straightens, but a fast one carries the bend far downstream. */
final class BentInflow {
    /** The inflow's Reynolds number, on the root of its area, from which the bend counts. */
    private static final double FAST = 10;

    /** The root mean square of the sideways speed, over the mean inflow. */
    private static final double BENT = 0.05;

    private BentInflow() {}

    /** Every rank must ask. */
    static Optional<String> warning(DiscreteFlow flow, FlowData data) {
        return data.terms().density() > 0
                        && IntStream.range(0, data.conditions().size())
                                .filter(place -> data.conditions().get(place) instanceof Condition.Traction)
                                .anyMatch(place -> isBent(
                                        flow, data.facesOf(place), data.terms().density()))
                ? Optional.of(
                        "Fluid enters fast and bent through a traction, as it does where that lacks the flow's shear. This can halve the flux."
                                + " Give an inlet a pressure, a flow rate or a velocity.")
                : Optional.empty();
    }

    private static boolean isBent(DiscreteFlow flow, int[] faces, double density) {
        PolyMesh mesh = flow.space.mesh;
        int[] own = flow.rankPart().ownFaces(faces);
        double[] sums = {
            Arrays.stream(own).mapToDouble(mesh::faceArea).sum(),
            Arrays.stream(own)
                    .mapToDouble(face -> mesh.faceArea(face)
                            * flow.cellViscosity(flow.rankPart().cellOf(mesh.faceOwner(face))))
                    .sum(),
            Arrays.stream(own)
                    .mapToDouble(face -> {
                        Vector3 sideways =
                                flow.nodeVelocity(flow.space.meanNode(face)).cross(mesh.faceNormal(face));
                        return mesh.faceArea(face) * sideways.dot(sideways);
                    })
                    .sum()
        };
        flow.rankPart().communicator().sum(sums);
        double area = sums[0];
        double speed = -flow.flux(faces) / area;
        return density * speed * Math.sqrt(area) > FAST * sums[1] / area && Math.sqrt(sums[2] / area) > BENT * speed;
    }
}
