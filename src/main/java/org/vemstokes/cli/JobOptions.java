package org.vemstokes.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolver;
import org.vemstokes.cli.ranks.Launcher;
import org.vemstokes.cli.ranks.Rank;
import org.vemstokes.cli.ranks.RankOptions;
import org.vemstokes.cli.ranks.Team;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The threads and JVMs that a command runs in. */
final class JobOptions {
    private static final int MOST_THREADS = 4096;
    private static final Set<String> OWN_TO_A_RANK = Set.of(
            "--mesh",
            "--threads",
            "--output",
            "--surface-output",
            "--export",
            "--paths",
            "--json",
            "--rank",
            "--coordinator",
            "--rank-timeout",
            "--measure-heap");

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    RankOptions ranks = new RankOptions();

    /**
     * Does a command's work here, or starts the ranks that do it, and returns the exit status.
     *
     * @param checkedSolver finds wrong flags before any long work; it is told whether this JVM answers for the files
     */
    int run(CommandSpec command, Function<Boolean, StokesSolver> checkedSolver, BiConsumer<StokesSolver, Team> work)
            throws InterruptedException {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
        ranks.check();
        PrintWriter err = command.commandLine().getErr();
        Consumer<Team> job = team -> {
            inPool(team.distribute(checkedSolver.apply(team.leads())), team, work);
            // Within the job, so that every rank and the launcher end with this failure.
            if (command.commandLine().getOut().checkError()) {
                throw new InvalidInputException(Main.UNWRITTEN);
            }
        };
        if (ranks.rank != null) {
            return new Rank(ranks.rank, ranks, err).run(job);
        }
        if (ranks.size > 1) {
            StokesSolver unused = checkedSolver.apply(true);
            List<String> arguments = new ArrayList<>(List.of(Main.class.getName(), command.name()));
            arguments.addAll(flagsWithout(command, Set.of("--threads")));
            return Launcher.run(ranks, threads, arguments, err);
        }
        job.accept(Team.alone());
        return 0;
    }

    private void inPool(StokesSolver solver, Team team, BiConsumer<StokesSolver, Team> work) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            // Meshing and partitioning use the pool that they are called in.
            Parallel.on(pool).call(() -> {
                work.accept(solver.withPool(pool), team);
                return true;
            });
        } finally {
            pool.shutdown();
        }
    }

    static void requireSameInput(CommandSpec command, Team team, PolyMesh mesh) {
        team.requireSameInput(String.join(" ", flagsWithout(command, OWN_TO_A_RANK)), mesh);
    }

    /** Where a rank's notices and progress go: only the first prints. */
    static PrintWriter err(CommandSpec command, Team team) {
        return team.leads() ? command.commandLine().getErr() : new PrintWriter(Writer.nullWriter());
    }

    /** The solver repeats the warnings, so that they reach its report. */
    static void printNotices(PolyMesh mesh, PrintWriter err) {
        mesh.notices().stream()
                .filter(notice -> mesh.warnings().stream().noneMatch(notice::endsWith))
                .forEach(err::println);
    }

    /** The flags that were given, in the order of their declaration. */
    private static List<String> flagsWithout(CommandSpec command, Set<String> names) {
        List<String> flags = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            if (!names.contains(option.longestName())) {
                option.originalStringValues().forEach(value -> flags.add(option.longestName() + "=" + value));
            }
        }
        return flags;
    }
}
