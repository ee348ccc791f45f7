package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.mesh.PolyMesh;

/**
 * A closed basin has a solution only if its net flux is zero. One of its flow rates takes up a small rest; where it has
 * none, each face gives way in proportion to its flux.
 */
record FluxBalance(VirtualSpace space, NodeConstraints constraints, FlowData data) {
    private static final double LARGEST_CORRECTION = 0.05;
    private static final double SILENT_CORRECTION = 1e-6;

    /** What is prescribed to cross the boundary of one basin. */
    private static final class Traffic {
        double inflow;
        double outflow;
        double motion;

        @Nullable
        String yielding;

        void add(double flux, double size) {
            inflow += Math.max(0, -flux);
            outflow += Math.max(0, flux);
            motion += size;
        }
    }

    void correct(double[] values, Consumer<String> warnings) {
        PolyMesh mesh = space.mesh;
        Basins basins = constraints.basins;
        int[] faces = data.boundaryFaces();
        Traffic[] traffic = new Traffic[basins.count()];
        Arrays.setAll(traffic, basin -> new Traffic());
        for (int face : faces) {
            int node = space.meanNode(face);
            traffic[basins.ofFace(face)].add(
                    mesh.faceArea(face) * values[3 * node],
                    mesh.faceArea(face) * constraints.vectorAt(values, node).norm());
        }
        for (Basins.Port port : basins.ports()) {
            Traffic sum = traffic[basins.ofFace(port.faces()[0])];
            sum.add(-port.in(data).inflow(), Math.abs(port.in(data).inflow()));
            sum.yielding = port.takesRest() ? port.in(data).group() : sum.yielding;
        }
        double[] corrections = new double[traffic.length];
        for (int basin = 0; basin < traffic.length; basin++) {
            Traffic sum = traffic[basin];
            double net = sum.outflow - sum.inflow;
            if (basins.isClosed(basin) && net != 0) {
                corrections[basin] = sum.yielding == null ? net / (sum.outflow + sum.inflow) : 0;
                if (Math.abs(net) > SILENT_CORRECTION * sum.motion) {
                    report(basin, sum, warnings);
                }
            }
        }
        for (int face : faces) {
            int unknown = 3 * space.meanNode(face);
            values[unknown] -= corrections[basins.ofFace(face)] * Math.abs(values[unknown]);
        }
    }

    private void report(int basin, Traffic sum, Consumer<String> warnings) {
        double share = Math.abs(sum.outflow - sum.inflow) / Math.max(sum.inflow, sum.outflow);
        String given = sum.yielding == null ? "velocities" : "flow rates and velocities";
        String figures = String.format(
                Locale.ROOT,
                "prescribed %s carry %.6g in and %.6g out of %s, which has no open boundary: a net flux of %.3g%% of the through-flow",
                given,
                sum.inflow,
                sum.outflow,
                space.mesh.bodyCount() == 1 ? "the domain" : "body " + basin,
                100 * share);
        if (share > LARGEST_CORRECTION) {
            throw new InvalidInputException(
                    "the " + figures + ". At most 5% is corrected. Balance the " + given
                            + ", or give an outlet a pressure or a traction"
                            + (space.mesh.bodyCount() == 1
                                    ? ""
                                    : ". If the body is a blind pore, remove it with --drop-isolated or PolyMesh.withoutIsolatedBodies"));
        }
        warnings.accept("The " + figures
                + (sum.yielding == null
                        ? ". Both were scaled to balance."
                        : ". The flow rate of \"" + sum.yielding + "\" was changed to balance."));
    }
}
