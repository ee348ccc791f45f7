package org.vemstokes.internal.goals;

import org.vemstokes.internal.assembly.FullSolution;
import org.vemstokes.internal.assembly.Gathering;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.fields.BoundaryForces;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.mesh.Vector3;

/** The quantities of a whole flow. */
public record Results(FlowData data, DiscreteFlow flow, BoundaryForces forces, Parallel parallel) {
    public static Results of(SolvedPart part, Gathering gathering, Parallel parallel) {
        DiscreteFlow flow = new DiscreteFlow(whole(part, gathering, parallel));
        return new Results(part.data(), flow, new BoundaryForces(flow, parallel), parallel);
    }

    static FullSolution whole(SolvedPart part, Gathering gathering, Parallel parallel) {
        return (part.solution().discretisation().communicator().size() == 1
                        ? part
                        : gathering.everywhere(part, parallel))
                .solution();
    }

    public double[] of(Quantity quantity) {
        int[] faces = quantity.faces(data);
        return switch (quantity.kind()) {
            case FLUX -> new double[] {flow.flux(faces)};
            case FORCE -> components(forces.force(faces));
            case TORQUE -> components(forces.torque(faces, quantity.pivot()));
            case PRESSURE -> new double[] {flow.meanPressure(faces)};
            case DISSIPATION -> new double[] {flow.dissipation(parallel) + flow.dragLoss(parallel)};
        };
    }

    private static double[] components(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
