package org.vemstokes.cli.experiments;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.vemstokes.InvalidInputException;
import org.vemstokes.ProgressListener;
import org.vemstokes.cli.conventions.EnumNames;

/** Runs an experiment's rows, the cheap ones first, and saves all its files after each. */
public final class Runner {
    private final ResultFiles files;
    private final Results results;
    private final Bench bench;
    private final Consumer<String> progress;

    Runner(ResultFiles files, PaperFigures paper, Bench bench, Consumer<String> progress) {
        this.files = files;
        this.results = new Results(paper);
        this.bench = bench;
        this.progress = progress;
    }

    /**
     * Returns the runner of an experiment.
     *
     * @param listener hears of each solve's phases and iterations
     * @param progress takes lines about the rows and the files
     */
    public static Runner of(
            Experiment experiment,
            boolean full,
            int threads,
            Path folder,
            ProgressListener listener,
            Consumer<String> progress) {
        String stem = EnumNames.of(experiment) + (full ? "-full" : "");
        return new Runner(
                new ResultFiles(folder, stem, experiment.plan(full, threads)),
                new PaperFigures(experiment),
                new WarmedBench(new SolverBench(listener)),
                progress);
    }

    /** Solves the rows of these families, and returns the tables. */
    public String run(Set<Family> families, boolean resume) {
        List<Trial> planned = files.plan().trials();
        if (planned.stream().noneMatch(trial -> families.contains(trial.mesh().family()))) {
            throw new InvalidInputException("this experiment has no mesh of that family");
        }
        files.prepare();
        if (resume && Files.exists(files.csv())) {
            load(planned);
        } else {
            files.setAside().ifPresent(folder -> progress.accept("Moved the earlier results to " + folder + "."));
        }
        List<Trial> waiting = planned.stream()
                .filter(trial -> families.contains(trial.mesh().family())
                        && !results.trials().contains(trial))
                .toList();
        files.write(results);
        progress.accept(files.plan().title() + ". " + Numbers.count(waiting.size(), "solve") + " to do; each goes to "
                + files.csv() + " as it ends.");
        MemoryFallback fallback = new MemoryFallback(bench, results, progress);
        for (int i = 0; i < waiting.size(); i++) {
            Trial trial = waiting.get(i);
            progress.accept("[" + (i + 1) + "/" + waiting.size() + "] " + trial);
            Outcome outcome = fallback.run(trial);
            results.put(trial, outcome);
            files.write(results);
            progress.accept("  " + outcome.summary());
        }
        files.existing().forEach(file -> progress.accept("Wrote " + file));
        return files.plan().markdown(results);
    }

    private void load(List<Trial> planned) {
        results.read(files.csv());
        int rows = results.trials().size();
        progress.accept("Resuming after " + Numbers.count(rows, "row") + " of " + files.csv() + ".");
        long strangers = results.trials().stream()
                .filter(trial -> !planned.contains(trial))
                .count();
        if (strangers > 0) {
            progress.accept(
                    "Of these, " + strangers
                            + " have another thread count or size. They stay in the CSV, and are left out of the tables and plots.");
        }
    }
}
