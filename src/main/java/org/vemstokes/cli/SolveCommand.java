package org.vemstokes.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.vemstokes.Faces;
import org.vemstokes.NotConvergedException;
import org.vemstokes.Particles;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.cli.ranks.RankFigures;
import org.vemstokes.cli.ranks.RankMeter;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solves a Stokes problem and prints a short report.")
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MeshOption meshOption = new MeshOption();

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

    @Mixin
    private OutputOptions outputs = new OutputOptions();

    @Mixin
    private Probes probes = new Probes();

    @Mixin
    private GoalOptions goals = new GoalOptions();

    @Override
    public Integer call() throws InterruptedException {
        return job.run(spec, this::checkedSolver, this::solve);
    }

    /** Finds wrong flags before any long work. */
    private StokesSolver checkedSolver(boolean writes) {
        StokesSolver solver = solverOptions.solver().withGoals(goals.goals());
        outputs.check(meshOption.source(), timeOptions, job.ranks.size, writes);
        if (outputs.exports()) {
            problemOptions.checkExportable();
        }
        if (writes) {
            outputs.prepareExport();
        }
        return solver;
    }

    private void solve(StokesSolver given, Team team) {
        PrintWriter err = JobOptions.err(spec, team);
        long start = System.nanoTime();
        PolyMesh mesh = problemOptions.fluidOf(groupOptions.naming().apply(meshOption.load()));
        double meshSeconds = (System.nanoTime() - start) / 1e9;
        JobOptions.requireSameInput(spec, team, mesh);
        outputs.follow(team, meshOption.source());
        // Readers of an export may count on three components at every node.
        StokesSolver solver = outputs.exports() && !solverOptions.choosesFaces() ? given.withFaces(Faces.FULL) : given;
        JobOptions.printNotices(mesh, err);
        Moment moment = timeOptions.firstMoment();
        StokesProblem problem = problemOptions.problem(mesh, solverOptions.degree, moment);
        History history = new History(probes);
        List<String> tableWarnings =
                TableWarnings.of(spec.commandLine().getParseResult().expandedArgs(), timeOptions.steps());
        probes.check(mesh);
        outputs.check(problem.mesh());
        TerminalProgress progress = new TerminalProgress(err);
        try (RankMeter meter = RankMeter.start(team.traffic(), progress, job.ranks.measureHeap)) {
            StokesSolution flow;
            Optional<double[][]> matrix;
            try (progress) {
                tableWarnings.forEach(progress::warning);
                StokesSolver chosen = solverOptions.withSubdomains(solver, mesh).withListener(meter);
                matrix = problemOptions.bodies.resistanceMatrix(chosen, problem, timeOptions.isUnsteady());
                flow = timeOptions.isUnsteady() ? step(chosen, problem, moment, history, team) : chosen.solve(problem);
            } catch (NotConvergedException e) {
                RankFigures figures = meter.gather(job.threads);
                if (!team.leads()) {
                    // Rank 0 ends the run, once it has printed the report.
                    return;
                }
                if (outputs.json) {
                    show(
                            SolveOutput.ofFailure(e.report(), meshSeconds),
                            new History(probes),
                            Optional.empty(),
                            progress.warnings(),
                            figures);
                }
                throw e;
            }
            StageCollector.collectIfLarge();
            Optional<AccuracyOutput> accuracy = solverOptions.checkAccuracy
                    ? Optional.of(AccuracyOutput.of(flow, flow.checkAccuracy(), solverOptions.degree))
                    : Optional.empty();
            team.write(() -> outputs.write(flow));
            SolveOutput result = SolveOutput.of(flow, probes, accuracy, matrix, meshSeconds);
            Optional<Particles> particles = outputs.particles.trace(flow, team);
            particles.ifPresent(traced -> traced.warnings().forEach(progress::warning));
            RankFigures figures = meter.gather(job.threads);
            if (team.leads()) {
                show(result, history, particles, progress.warnings(), figures);
            }
        }
    }

    private StokesSolution step(StokesSolver solver, StokesProblem first, Moment moment, History history, Team team) {
        PolyMesh mesh = first.mesh();
        int degree = solverOptions.degree;
        return timeOptions.run(
                solver,
                time -> moment.isTimeUsed() ? problemOptions.problem(mesh, degree, moment.movedTo(time)) : first,
                problemOptions.start(mesh, degree),
                (time, flow) -> {
                    outputs.average(time, flow);
                    if (outputs.json) {
                        history.step(time, flow);
                    }
                },
                outputs.series(team));
    }

    private void show(
            SolveOutput result,
            History history,
            Optional<Particles> particles,
            List<String> shown,
            RankFigures figures) {
        PrintWriter out = spec.commandLine().getOut();
        if (outputs.json) {
            JsonObject report = history.addTo(result.toJson());
            // Tables, particles and a resistance matrix warn of things that are not in the flow's report.
            JsonArray warnings = report.getAsJsonArray("warnings");
            shown.stream()
                    .map(JsonPrimitive::new)
                    .filter(warning -> !warnings.contains(warning))
                    .forEach(warnings::add);
            particles.ifPresent(traced -> ParticleOptions.addTo(report, traced));
            Json.print(figures.addTo(report), out);
        } else {
            result.print(out);
            particles.ifPresent(traced -> ParticleOptions.print(traced, out));
            figures.print(out);
        }
    }
}
