package org.vemstokes.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.TimeSteps;
import org.vemstokes.VectorField;
import picocli.CommandLine.Option;

/** The flags of an unsteady run. */
final class TimeOptions {
    @Option(names = "--time", paramLabel = "END:STEP", description = "Steps in time from 0 to END. Formulas may use t.")
    private @Nullable String time;

    @Option(names = "--initial", paramLabel = "X,Y,Z", description = "The velocity at time 0. Default: rest.")
    private @Nullable String initial;

    @Option(
            names = "--output-every",
            paramLabel = "N",
            description = "Writes every Nth step, and the last, to a series F.pvd. Default: 1.")
    private @Nullable Integer every;

    static boolean isSeries(@Nullable Path output) {
        return output != null && output.toString().toLowerCase(Locale.ROOT).endsWith(".pvd");
    }

    boolean isUnsteady() {
        return time != null;
    }

    Optional<TimeSteps> steps() {
        return Optional.ofNullable(time).map(this::steps);
    }

    double end() {
        TimeSteps steps = steps(Objects.requireNonNull(time));
        return steps.time(steps.count());
    }

    /** Finds wrong flags before any long work. Only a rank that {@code writes} need have been given the output. */
    void check(@Nullable Path output, boolean writes) {
        if (time != null) {
            steps(time);
        } else if (initial != null || every != null || isSeries(output)) {
            String flag = initial != null ? "--initial" : every != null ? "--output-every" : "a series F.pvd";
            throw new InvalidInputException(flag + " needs --time");
        }
        if (every != null && (every < 1 || (writes && !isSeries(output)))) {
            throw new InvalidInputException(
                    every < 1
                            ? "--output-every must be at least 1, not " + every
                            : "--output-every thins a series, so it needs --output F.pvd or --surface-output F.pvd");
        }
    }

    private TimeSteps steps(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 2) {
            throw new InvalidInputException("--time needs END:STEP, not \"" + text + "\"");
        }
        TimeSteps steps = TimeSteps.until(
                TermOptions.number("--time " + text, parts[0]), TermOptions.number("--time " + text, parts[1]));
        return initial == null ? steps : steps.withInitial(Moment.at(0).vector(initial));
    }

    /** The problem to solve, or that of the first step. */
    Moment firstMoment() {
        return time == null ? Moment.steady() : Moment.at(steps(time).time(1));
    }

    /**
     * Runs the steps.
     *
     * @param eachStep hears every step
     * @param eachWritten hears those that belong in a series
     */
    StokesSolution run(
            StokesSolver solver,
            DoubleFunction<StokesProblem> problems,
            Optional<VectorField> knownStart,
            TimeSteps.Listener eachStep,
            TimeSteps.Listener eachWritten) {
        TimeSteps given = steps(Objects.requireNonNull(time));
        TimeSteps steps = knownStart
                .filter(unused -> initial == null)
                .map(given::withInitial)
                .orElse(given);
        int period = Objects.requireNonNullElse(every, 1);
        AtomicInteger count = new AtomicInteger();
        return solver.solve(problems, steps.withListener((t, flow) -> {
            eachStep.step(t, flow);
            if (count.incrementAndGet() % period == 0 || count.get() == steps.count()) {
                eachWritten.step(t, flow);
            }
        }));
    }
}
