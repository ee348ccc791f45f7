package org.vemstokes.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.vemstokes.BodyMotion;
import org.vemstokes.Estimate;
import org.vemstokes.FlowErrors;
import org.vemstokes.FlowNorms;
import org.vemstokes.Goal;
import org.vemstokes.SolveReport;
import org.vemstokes.StokesSolution;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.mesh.Vector3;

/** What {@code solve} prints. A solve that did not converge has a report and no results. */
record SolveOutput(
        SolveReport report,
        double meshSeconds,
        List<Boundary> boundaries,
        List<Probes.Reading> probes,
        Map<Goal, Estimate> goals,
        Optional<FlowErrors> errors,
        Optional<AccuracyOutput> accuracy,
        Map<String, BodyMotion> bodies,
        Optional<double[][]> resistanceMatrix) {
    record Boundary(String name, double flux, Vector3 force, Vector3 torque, double meanPressure) {}

    static SolveOutput of(
            StokesSolution flow,
            Probes probes,
            Optional<AccuracyOutput> accuracy,
            Optional<double[][]> resistanceMatrix,
            double meshSeconds) {
        List<Boundary> boundaries = flow.problem().mesh().boundaryGroups().stream()
                .map(group -> new Boundary(
                        group,
                        flow.flux(group),
                        flow.force(group),
                        flow.torque(group, Vector3.ZERO),
                        flow.meanPressure(group)))
                .toList();
        return new SolveOutput(
                flow.report(),
                meshSeconds,
                boundaries,
                probes.read(flow),
                GoalOptions.read(flow),
                flow.problem().exactSolution().map(flow::errors),
                accuracy,
                flow.bodies(),
                resistanceMatrix);
    }

    static SolveOutput ofFailure(SolveReport report, double meshSeconds) {
        return new SolveOutput(
                report,
                meshSeconds,
                List.of(),
                List.of(),
                Map.of(),
                Optional.empty(),
                Optional.empty(),
                Map.of(),
                Optional.empty());
    }

    private double totalSeconds() {
        return meshSeconds + report.assemblySeconds() + report.setupSeconds() + report.solveSeconds();
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject();
        json.addProperty("cells", report.cells());
        json.addProperty("unknowns", report.unknowns());
        json.addProperty("solver", report.solver());
        json.addProperty("subdomains", report.subdomains());
        json.addProperty("levels", report.levels());
        json.addProperty("faces", EnumNames.of(report.faces()));
        json.addProperty("coarse", report.coarseSpace().map(EnumNames::of).orElse(null));
        json.addProperty("scaling", report.scaling().map(EnumNames::of).orElse(null));
        json.add("threshold", Json.number(report.threshold().orElse(Double.NaN)));
        json.addProperty("primal", report.primal());
        json.addProperty("iterations", report.iterations());
        json.addProperty("nonlinearIterations", report.nonlinearIterations());
        json.addProperty("converged", report.converged());
        json.add("condition", Json.number(report.condition()));
        json.add("lambdaMin", Json.number(report.lambdaMin()));
        json.add("residual", Json.number(report.residual()));
        json.add("divergence", Json.number(report.divergence()));
        json.add("errorIndicator", Json.number(report.errorIndicator()));
        json.add("timeError", Json.number(report.timeError()));
        json.addProperty("kernel", report.kernel());
        json.addProperty("threads", report.threads());
        json.addProperty("estimatedBytes", report.estimatedBytes());
        JsonObject seconds = new JsonObject();
        seconds.addProperty("mesh", meshSeconds);
        seconds.addProperty("assembly", report.assemblySeconds());
        seconds.addProperty("setup", report.setupSeconds());
        seconds.addProperty("solve", report.solveSeconds());
        seconds.addProperty("total", totalSeconds());
        json.add("seconds", seconds);
        if (report.converged()) {
            addResults(json);
        }
        json.add("warnings", Json.strings(report.warnings()));
        return json;
    }

    private void addResults(JsonObject json) {
        JsonObject fluxes = new JsonObject();
        JsonObject forces = new JsonObject();
        JsonObject torques = new JsonObject();
        JsonObject pressures = new JsonObject();
        for (Boundary boundary : boundaries) {
            fluxes.add(boundary.name, Json.number(boundary.flux));
            forces.add(boundary.name, Json.vector(boundary.force));
            torques.add(boundary.name, Json.vector(boundary.torque));
            pressures.add(boundary.name, Json.number(boundary.meanPressure));
        }
        json.add("flux", fluxes);
        json.add("force", forces);
        json.add("torque", torques);
        json.add("meanPressure", pressures);
        json.add("probes", Probes.toJson(probes));
        BodyOptions.addTo(json, bodies);
        resistanceMatrix.ifPresent(matrix -> json.add("resistanceMatrix", BodyOptions.toJson(matrix)));
        if (!goals.isEmpty()) {
            json.add("goals", GoalOptions.toJson(goals));
        }
        accuracy.ifPresent(changes -> json.add("accuracy", changes.toJson()));
        errors.ifPresent(known -> {
            json.add("errors", toJson(known.absolute()));
            json.add("norms", toJson(known.exact()));
        });
    }

    private static JsonObject toJson(FlowNorms norms) {
        JsonObject json = new JsonObject();
        json.add("velocityL2", Json.number(norms.velocityL2()));
        json.add("velocityH1", Json.number(norms.velocityH1()));
        json.add("pressureL2", Json.number(norms.pressureL2()));
        return json;
    }

    void print(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%,d cells, %,d unknowns; %s kernels on %d thread%s%n",
                report.cells(),
                report.unknowns(),
                report.kernel(),
                report.threads(),
                report.threads() == 1 ? "" : "s");
        report.coarseSpace()
                .ifPresent(space -> out.printf(
                        Locale.ROOT,
                        "%,d subdomains on %d levels, %,d primal unknowns (%s, %s scaling), condition number %.3g%n",
                        report.subdomains(),
                        report.levels(),
                        report.primal(),
                        EnumNames.of(space),
                        report.scaling().map(EnumNames::of).orElse(""),
                        report.condition()));
        out.printf(
                Locale.ROOT,
                "%s%s: residual %.1e, divergence %.1e, error indicator %.2g%n",
                report.nonlinearIterations() == 0 ? "" : report.nonlinearIterations() + " outer iterations, ",
                report.subdomains() == 1 && report.iterations() == 0
                        ? "direct solve"
                        : report.iterations() + " iterations",
                report.residual(),
                report.divergence(),
                report.errorIndicator());
        out.printf(
                Locale.ROOT,
                "%.2f s: mesh %.2f, assembly %.2f, set-up %.2f, solve %.2f%n",
                totalSeconds(),
                meshSeconds,
                report.assemblySeconds(),
                report.setupSeconds(),
                report.solveSeconds());
        if (!Double.isNaN(report.timeError())) {
            out.printf(Locale.ROOT, "error of the time step: about %.2g%%%n", 100 * report.timeError());
        }
        errors.map(FlowErrors::relative)
                .ifPresent(relative -> out.printf(
                        Locale.ROOT,
                        "relative errors: velocity %.2e in L2 and %.2e in H1, pressure %.2e in L2%n",
                        relative.velocityL2(),
                        relative.velocityH1(),
                        relative.pressureL2()));
        int width =
                boundaries.stream().mapToInt(boundary -> boundary.name.length()).reduce(5, Math::max);
        out.printf(
                Locale.ROOT,
                "%n%s  %13s  %13s  %s%n",
                padded("group", width),
                "outward flux",
                "mean pressure",
                "force of the fluid");
        for (Boundary boundary : boundaries) {
            out.printf(
                    Locale.ROOT,
                    "%s  %13.6g  %13.6g  %s%n",
                    padded(boundary.name, width),
                    boundary.flux + 0.0,
                    boundary.meanPressure + 0.0,
                    text(boundary.force));
        }
        Probes.print(probes, out);
        BodyOptions.print(bodies, resistanceMatrix, out);
        if (!goals.isEmpty()) {
            out.println();
        }
        goals.forEach((goal, estimate) -> out.println(goal + " = " + estimate));
        accuracy.ifPresent(changes -> changes.print(out, width));
    }

    static String padded(String text, int width) {
        return text + " ".repeat(width - text.length());
    }

    static String text(Vector3 vector) {
        return String.format(Locale.ROOT, "(%.6g, %.6g, %.6g)", vector.x(), vector.y(), vector.z());
    }
}
