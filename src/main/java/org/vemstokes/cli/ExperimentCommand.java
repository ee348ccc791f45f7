package org.vemstokes.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.cli.experiments.Experiment;
import org.vemstokes.cli.experiments.Family;
import org.vemstokes.cli.experiments.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "experiment",
        description =
                "Reruns one of the paper's tests, with its D-recipe: tables beside the paper's figures, CSV and SVG plots.")
final class ExperimentCommand implements Runnable {
    private static final int MOST_THREADS = 4096;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description =
                    "strong-scaling, mesh-size, degree, solvers or sinkers; or stretched, which compares the stabilisations.")
    private String name = "";

    @Option(names = "--full", description = "Runs the paper's sizes, which takes far more time and memory.")
    private boolean full;

    @Option(names = "--family", paramLabel = "NAME", description = "cube, octa or cvt. Default: all.")
    private @Nullable String family;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--output",
            paramLabel = "FOLDER",
            description = "Default: results. An earlier run's files move to FOLDER/earlier.")
    private Path output = Path.of("results");

    @Option(names = "--resume", description = "Keeps the rows that are in the CSV, and solves the others.")
    private boolean resume;

    @Override
    public void run() {
        Experiment experiment = EnumNames.parse("the experiment", Experiment.values(), name);
        Set<Family> families = family == null
                ? EnumSet.allOf(Family.class)
                : EnumSet.of(EnumNames.parse("--family", Family.values(), family));
        if (threads < 1 || threads > MOST_THREADS) {
            throw new InvalidInputException("--threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
        PrintWriter err = spec.commandLine().getErr();
        TerminalProgress terminal = new TerminalProgress(err);
        Runner runner = Runner.of(experiment, full, threads, output, terminal, line -> {
            // This wipes the solve's own line of progress.
            terminal.close();
            err.println(line);
        });
        spec.commandLine().getOut().print(runner.run(families, resume));
    }
}
