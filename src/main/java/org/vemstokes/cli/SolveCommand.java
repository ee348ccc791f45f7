package org.vemstokes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vemstokes.Accuracy;
import org.vemstokes.Faces;
import org.vemstokes.InvalidInputException;
import org.vemstokes.NotConvergedException;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.VtuSeries;
import org.vemstokes.cli.ranks.RankFigures;
import org.vemstokes.cli.ranks.RankMeter;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.internal.io.MatrixMarketFolder;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solves a Stokes problem and prints a short report.")
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--mesh", paramLabel = "MESH", required = true, description = MeshArgument.DESCRIPTION)
    private String source = "";

    @Mixin
    private MeshArgument meshArgument = new MeshArgument();

    @Mixin
    private GroupOptions groupOptions = new GroupOptions();

    @Mixin
    private ProblemOptions problemOptions = new ProblemOptions();

    @Mixin
    private TimeOptions timeOptions = new TimeOptions();

    @Mixin
    private SolverOptions solverOptions = new SolverOptions();

    @Mixin
    private JobOptions job = new JobOptions();

    @Option(
            names = "--output",
            paramLabel = "F.vtu",
            description = "Writes the flow as a VTU file, or with --time as a series F.pvd.")
    private @Nullable Path output;

    @Option(
            names = "--surface-output",
            paramLabel = "F.vtu",
            description = "Writes the boundary, with pressure, traction and wall shear stress.")
    private @Nullable Path surfaceOutput;

    @Mixin
    private Probes probes = new Probes();

    @Option(
            names = "--export",
            paramLabel = "FOLDER",
            description = "Writes the system and its solution as Matrix Market files.")
    private @Nullable Path export;

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        return job.run(spec, this::checkedSolver, this::solve);
    }

    /** Finds wrong flags before any long work. */
    private StokesSolver checkedSolver(boolean writes) {
        // Readers of an export may count on three components at every node.
        StokesSolver solver = export == null || solverOptions.choosesFaces()
                ? solverOptions.solver()
                : solverOptions.solver().withFaces(Faces.FULL);
        timeOptions.check(output, writes);
        if (writes && output != null) {
            if (TimeOptions.isSeries(output)) {
                OutputArgument.checkSeries(output, source);
            } else {
                OutputArgument.check(output, source);
            }
        }
        if (export != null && timeOptions.isUnsteady()) {
            throw new InvalidInputException("--export writes a steady system, and cannot be combined with --time");
        }
        if (writes && surfaceOutput != null) {
            OutputArgument.check(surfaceOutput, source);
            if (output != null
                    && output.toAbsolutePath()
                            .normalize()
                            .equals(surfaceOutput.toAbsolutePath().normalize())) {
                throw new InvalidInputException("--output and --surface-output name the same file: " + output);
            }
        }
        if (export != null) {
            problemOptions.checkExportable();
        }
        if (writes && export != null) {
            MatrixMarketFolder.prepare(export);
        }
        return solver;
    }

    private void solve(StokesSolver solver, Team team) {
        PrintWriter err = JobOptions.err(spec, team);
        long start = System.nanoTime();
        PolyMesh mesh = problemOptions.fluidOf(groupOptions.naming().apply(meshArgument.load(source)));
        double meshSeconds = (System.nanoTime() - start) / 1e9;
        JobOptions.requireSameInput(spec, team, mesh);
        JobOptions.printNotices(mesh, err);
        Moment moment = timeOptions.firstMoment();
        StokesProblem problem = problemOptions.problem(mesh, solverOptions.degree, moment);
        History history = new History();
        probes.check(mesh);
        TerminalProgress progress = new TerminalProgress(err);
        try (RankMeter meter = RankMeter.start(team.traffic(), progress, job.ranks.measureHeap)) {
            StokesSolution flow;
            try (progress) {
                StokesSolver chosen = solverOptions.withSubdomains(solver, mesh).withListener(meter);
                flow = timeOptions.isUnsteady()
                        ? step(chosen, problem, moment.isTimeUsed(), history, team)
                        : chosen.solve(problem);
            } catch (NotConvergedException e) {
                RankFigures figures = meter.gather(job.threads);
                if (!team.leads()) {
                    // Rank 0 ends the run, once it has printed the report.
                    return;
                }
                if (json) {
                    show(SolveOutput.ofFailure(e.report(), meshSeconds), new History(), figures);
                }
                throw e;
            }
            RankFigures figures = meter.gather(job.threads);
            Optional<Accuracy> accuracy =
                    solverOptions.checkAccuracy ? Optional.of(flow.checkAccuracy()) : Optional.empty();
            if (team.leads()) {
                team.write(() -> write(flow));
                show(SolveOutput.of(flow, probes, accuracy, meshSeconds), history, figures);
            }
        }
    }

    private StokesSolution step(StokesSolver solver, StokesProblem first, boolean changes, History history, Team team) {
        PolyMesh mesh = first.mesh();
        int degree = solverOptions.degree;
        Optional<VtuSeries> series = Optional.ofNullable(output)
                .filter(file -> team.leads() && TimeOptions.isSeries(file))
                .map(VtuSeries::at);
        return timeOptions.run(
                solver,
                time -> changes ? problemOptions.problem(mesh, degree, Moment.at(time)) : first,
                problemOptions.start(mesh, degree),
                json && team.leads() ? history : (time, flow) -> {},
                (time, flow) -> series.ifPresent(files -> team.write(() -> files.add(time, flow))));
    }

    private void write(StokesSolution flow) {
        if (output != null && !TimeOptions.isSeries(output)) {
            flow.writeVtu(output);
        }
        if (surfaceOutput != null) {
            flow.writeSurfaceVtu(surfaceOutput);
        }
        if (export != null) {
            flow.export(export);
        }
    }

    private void show(SolveOutput result, History history, RankFigures figures) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(figures.addTo(history.addTo(result.toJson())), out);
        } else {
            result.print(out);
            figures.print(out);
        }
    }
}
