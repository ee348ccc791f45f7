package org.vemstokes.cli.experiments;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vemstokes.InvalidInputException;
import org.vemstokes.cli.conventions.EnumNames;

/** The paper's tables, from {@code datasets/paper-figures.csv}, as one experiment sees them. */
final class PaperFigures {
    static final List<Quantity> QUANTITIES = List.of(
            Quantity.UNKNOWNS,
            Quantity.PRIMAL,
            Quantity.ITERATIONS,
            Quantity.CONDITION,
            Quantity.ASSEMBLY_SECONDS,
            Quantity.SOLVER_SECONDS);

    private static final String FILE = "datasets/paper-figures.csv";

    /** The paper has processes and no threads. */
    private static final int ANY_THREADS = 0;

    private final Map<Trial, Outcome> figures = new HashMap<>();

    /** Where several tests have the same solve, the experiment's own comes first. */
    PaperFigures(Experiment experiment) {
        Csv.read(locate(), line -> {
            Trial trial = Trial.read(line, ANY_THREADS);
            if (line.text("experiment").equals(EnumNames.of(experiment)) || !figures.containsKey(trial)) {
                figures.put(trial, Outcome.read(line));
            }
        });
    }

    /** Returns the figures for the same mesh, degree, problem, solver and planned subdomains, if the paper has them. */
    Optional<Outcome> of(Trial trial) {
        return Optional.ofNullable(figures.get(trial.withThreads(ANY_THREADS)));
    }

    /** Looks above the jar or the folder of classes, so that the working directory does not matter. */
    static Path locate() {
        Path code;
        try {
            code = Path.of(PaperFigures.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
        for (Path folder = code.getParent(); folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve(FILE))) {
                return folder.resolve(FILE);
            }
        }
        throw new InvalidInputException(
                "the experiments need " + FILE + " of the source tree, and no folder above " + code + " has it");
    }
}
