package org.vemstokes.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import org.vemstokes.Accuracy;
import org.vemstokes.InvalidInputException;
import org.vemstokes.NotConvergedException;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.cli.ranks.Launcher;
import org.vemstokes.cli.ranks.Rank;
import org.vemstokes.cli.ranks.RankFigures;
import org.vemstokes.cli.ranks.RankMeter;
import org.vemstokes.cli.ranks.RankOptions;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.internal.io.MatrixMarketFolder;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Solves a Stokes problem and prints a short report.")
final class SolveCommand implements Callable<Integer> {
    private static final int MOST_THREADS = 4096;
    private static final Set<String> OWN_TO_A_RANK = Set.of(
            "--mesh",
            "--threads",
            "--output",
            "--export",
            "--json",
            "--rank",
            "--coordinator",
            "--rank-timeout",
            "--measure-heap");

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
    private SolverOptions solverOptions = new SolverOptions();

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private RankOptions rankOptions = new RankOptions();

    @Option(names = "--output", paramLabel = "F.vtu", description = "Writes the flow as a VTU file.")
    private @Nullable Path output;

    @Option(
            names = "--export",
            paramLabel = "FOLDER",
            description = "Writes the system and its solution as Matrix Market files.")
    private @Nullable Path export;

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    private boolean json;

    @Override
    public Integer call() throws InterruptedException {
        checkThreads(threads);
        rankOptions.check();
        PrintWriter err = spec.commandLine().getErr();
        if (rankOptions.rank != null) {
            return new Rank(rankOptions.rank, rankOptions, err).run(this::run);
        }
        if (rankOptions.size > 1) {
            checkedSolver(true);
            List<String> arguments = new ArrayList<>(List.of(Main.class.getName(), spec.name()));
            arguments.addAll(flagsWithout(Set.of("--threads")));
            return Launcher.run(rankOptions, threads, arguments, err);
        }
        run(Team.alone());
        return 0;
    }

    static void checkThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
    }

    /** Finds wrong flags before any long work. */
    private StokesSolver checkedSolver(boolean writes) {
        StokesSolver solver = solverOptions.solver();
        if (writes && output != null) {
            OutputArgument.check(output, source);
        }
        if (writes && export != null) {
            MatrixMarketFolder.prepare(export);
        }
        return solver;
    }

    private void run(Team team) {
        StokesSolver solver = team.distribute(checkedSolver(team.leads()));
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            // Meshing and partitioning use the pool that they are called in.
            Parallel.on(pool).call(() -> {
                solve(solver.withPool(pool), team);
                return true;
            });
        } finally {
            pool.shutdown();
        }
    }

    private void solve(StokesSolver solver, Team team) {
        PrintWriter err = team.leads() ? spec.commandLine().getErr() : new PrintWriter(Writer.nullWriter());
        long start = System.nanoTime();
        PolyMesh mesh = problemOptions.fluidOf(groupOptions.naming().apply(meshArgument.load(source)));
        double meshSeconds = (System.nanoTime() - start) / 1e9;
        team.requireSameInput(String.join(" ", flagsWithout(OWN_TO_A_RANK)), mesh);
        // The solver repeats the warnings, so that they reach its report.
        mesh.notices().stream()
                .filter(notice -> mesh.warnings().stream().noneMatch(notice::endsWith))
                .forEach(err::println);
        StokesProblem problem = problemOptions.problem(mesh, solverOptions.degree);
        TerminalProgress progress = new TerminalProgress(err);
        try (RankMeter meter = RankMeter.start(team.traffic(), progress, rankOptions.measureHeap)) {
            StokesSolution flow;
            try (progress) {
                flow = solverOptions
                        .withSubdomains(solver, mesh)
                        .withListener(meter)
                        .solve(problem);
            } catch (NotConvergedException e) {
                RankFigures figures = meter.gather(threads);
                if (!team.leads()) {
                    // Rank 0 ends the run, once it has printed the report.
                    return;
                }
                if (json) {
                    show(SolveOutput.ofFailure(e.report(), meshSeconds), figures);
                }
                throw e;
            }
            RankFigures figures = meter.gather(threads);
            Optional<Accuracy> accuracy =
                    solverOptions.checkAccuracy ? Optional.of(flow.checkAccuracy()) : Optional.empty();
            if (team.leads()) {
                team.write(() -> write(flow));
                show(SolveOutput.of(flow, accuracy, meshSeconds), figures);
            }
        }
    }

    private void write(StokesSolution flow) {
        if (output != null) {
            flow.writeVtu(output);
        }
        if (export != null) {
            flow.export(export);
        }
    }

    private void show(SolveOutput result, RankFigures figures) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(figures.addTo(result.toJson()), out);
        } else {
            result.print(out);
            figures.print(out);
        }
    }

    /** The flags that were given, in the order of their declaration. */
    private List<String> flagsWithout(Set<String> names) {
        List<String> flags = new ArrayList<>();
        for (OptionSpec option : spec.options()) {
            if (!names.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> flags.add(option.longestName() + "=" + value));
            }
        }
        return flags;
    }
}
