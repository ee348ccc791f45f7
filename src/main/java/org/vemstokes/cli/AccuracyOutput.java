package org.vemstokes.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.vemstokes.Accuracy;
import org.vemstokes.StokesSolution;
import org.vemstokes.mesh.Vector3;

/** What {@code --check-accuracy} prints. */
record AccuracyOutput(int degree, List<Group> groups) {
    /** A figure at the two degrees, and its relative change. */
    record Change(double before, double after, double moved, double share) {
        /** The library holds the change of a small figure against a larger one of its kind. */
        boolean isAgainstLarger() {
            return moved > 0 && share * Math.abs(after) < (1 - 1e-9) * moved;
        }
    }

    record Group(String name, Change flux, Change force) {}

    static AccuracyOutput of(StokesSolution flow, Accuracy accuracy, int degree) {
        StokesSolution higher = accuracy.higherDegree();
        return new AccuracyOutput(
                degree,
                flow.problem().mesh().boundaryGroups().stream()
                        .map(group -> {
                            double flux = flow.flux(group);
                            double higherFlux = higher.flux(group);
                            Vector3 force = flow.force(group);
                            Vector3 higherForce = higher.force(group);
                            return new Group(
                                    group,
                                    new Change(flux, higherFlux, Math.abs(flux - higherFlux), accuracy.flux(group)),
                                    new Change(
                                            force.norm(),
                                            higherForce.norm(),
                                            force.minus(higherForce).norm(),
                                            accuracy.force(group)));
                        })
                        .toList());
    }

    JsonObject toJson() {
        JsonObject fluxes = new JsonObject();
        JsonObject forces = new JsonObject();
        for (Group group : groups) {
            fluxes.add(group.name, Json.number(group.flux.share));
            forces.add(group.name, Json.number(group.force.share));
        }
        JsonObject json = new JsonObject();
        json.add("flux", fluxes);
        json.add("force", forces);
        return json;
    }

    void print(PrintWriter out, int width) {
        print(out, width, "flux", Group::flux);
        print(out, width, "|force|", Group::force);
        if (groups.stream().anyMatch(group -> group.flux.isAgainstLarger() || group.force.isAgainstLarger())) {
            out.println("* measured against a hundredth of the largest figure of its kind, since this one is smaller");
        }
        out.println(
                "A higher degree sees neither faceted walls nor most of the error at re-entrant edges. --goal gives an error bar.");
    }

    private void print(PrintWriter out, int width, String kind, Function<Group, Change> figure) {
        out.printf(
                Locale.ROOT,
                "%n%s  %18s  %13s  %9s%n",
                SolveOutput.padded("group", width),
                kind + ", degree " + degree,
                "degree " + (degree + 1),
                "change");
        for (Group group : groups) {
            Change change = figure.apply(group);
            out.printf(
                    Locale.ROOT,
                    "%s  %18.6g  %13.6g  %8.2f%%%s%n",
                    SolveOutput.padded(group.name, width),
                    change.before + 0.0,
                    change.after + 0.0,
                    100 * change.share,
                    change.isAgainstLarger() ? " *" : "");
        }
    }
}
