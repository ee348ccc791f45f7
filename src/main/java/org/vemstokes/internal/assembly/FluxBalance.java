package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;

/**
 * A closed basin has a solution only if its net flux is zero. One of its flow rates takes up a small rest; where it has
 * none, each face gives way in proportion to its flux.
 */
record FluxBalance(BoundaryValues boundary, FlowData problem) {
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

        double netShare() {
            return Math.abs(outflow - inflow) / Math.max(inflow, outflow);
        }
    }

    /** By basin, what the data move across the boundary or along it. */
    double[] motions(double[] values) {
        return motions(traffic(values));
    }

    private static double[] motions(Traffic[] traffic) {
        return Arrays.stream(traffic).mapToDouble(sum -> sum.motion).toArray();
    }

    private Traffic[] traffic(double[] values) {
        VirtualSpace space = boundary.space();
        PolyMesh mesh = space.mesh;
        Basins basins = boundary.discretisation().basins();
        int[] faces = boundary.ownFaces();
        Traffic[] traffic = new Traffic[basins.count()];
        Arrays.setAll(traffic, basin -> new Traffic());
        for (int face : faces) {
            int node = space.meanNode(face);
            traffic[basins.ofFace(face)].add(
                    mesh.faceArea(face) * values[3 * node],
                    mesh.faceArea(face)
                            * boundary.constraints().vectorAt(values, node).norm());
        }
        sumOverRanks(traffic);
        for (Basins.Port port : basins.ports()) {
            Traffic sum = traffic[port.basin()];
            sum.add(-port.in(problem).inflow(), Math.abs(port.in(problem).inflow()));
            sum.yielding = port.takesRest() ? port.in(problem).group() : sum.yielding;
        }
        return traffic;
    }

    void correct(double[] values, RunFluxes run, Consumer<String> warnings) {
        Basins basins = boundary.discretisation().basins();
        Traffic[] traffic = traffic(values);
        run.observe(motions(traffic));
        double[] corrections = new double[traffic.length];
        for (int basin = 0; basin < traffic.length; basin++) {
            Traffic sum = traffic[basin];
            double net = sum.outflow - sum.inflow;
            if (basins.isClosed(basin) && net != 0) {
                corrections[basin] = sum.yielding == null ? net / (sum.outflow + sum.inflow) : 0;
                if (Math.abs(net) > SILENT_CORRECTION * sum.motion
                        && !run.isRounding(basin, Math.abs(net), sum.netShare() > LARGEST_CORRECTION)) {
                    report(basin, sum, warnings);
                }
            }
        }
        for (int face : boundary.ownFaces()) {
            int unknown = 3 * boundary.space().meanNode(face);
            values[unknown] -= corrections[basins.ofFace(face)] * Math.abs(values[unknown]);
        }
    }

    private void sumOverRanks(Traffic[] traffic) {
        double[] sums = Arrays.stream(traffic)
                .flatMapToDouble(own -> DoubleStream.of(own.inflow, own.outflow, own.motion))
                .toArray();
        boundary.discretisation().communicator().sum(sums);
        for (int basin = 0; basin < traffic.length; basin++) {
            traffic[basin].inflow = sums[3 * basin];
            traffic[basin].outflow = sums[3 * basin + 1];
            traffic[basin].motion = sums[3 * basin + 2];
        }
    }

    private void report(int basin, Traffic sum, Consumer<String> warnings) {
        double share = sum.netShare();
        String given = sum.yielding == null ? "velocities" : "flow rates and velocities";
        String figures = String.format(
                Locale.ROOT,
                "prescribed %s carry %.6g in and %.6g out of %s, which has no open boundary: a net flux of %.3g%% of the through-flow",
                given,
                sum.inflow,
                sum.outflow,
                problem.mesh().bodyCount() == 1 ? "the domain" : "body " + basin,
                100 * share);
        if (share > LARGEST_CORRECTION) {
            throw new InvalidInputException(
                    "the " + figures + ". At most 5% is corrected. Balance the " + given
                            + ", or give an outlet a pressure or a traction"
                            + (problem.mesh().bodyCount() == 1
                                    ? ""
                                    : ". If the body is a blind pore, remove it with --drop-isolated or PolyMesh.withoutIsolatedBodies"));
        }
        warnings.accept("The " + figures
                + (sum.yielding == null
                        ? ". Both were scaled to balance."
                        : ". The flow rate of \"" + sum.yielding + "\" was changed to balance."));
    }
}
