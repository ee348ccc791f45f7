package org.vemstokes.internal.solve;

import java.util.ArrayList;
import java.util.List;
import org.vemstokes.ProgressListener.Phase;
import org.vemstokes.internal.assembly.LostDigits;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.fields.LocalWarnings;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.solve.nonlinear.LastIterate;

/** Follows one steady solve or one run through its phases, and keeps its times and warnings for the report. */
final class SolveLog {
    private final Preparation prepared;
    private final Settings settings;
    private final Parallel parallel;
    private final List<String> warnings;
    private final long begun = System.nanoTime();
    private long loaded;

    /** Begins the phase of the loads, with the warnings of the structure and of the problem. */
    SolveLog(Preparation prepared, List<String> ofProblem, Parallel parallel) {
        this.prepared = prepared;
        this.settings = prepared.settings();
        this.parallel = parallel;
        this.warnings = new ArrayList<>(prepared.warnings());
        settings.listener.phase(Phase.LOADS);
        ofProblem.forEach(this::warn);
    }

    void warn(String warning) {
        settings.warningsTo(warnings).accept(warning);
    }

    void beginSolving() {
        loaded = System.nanoTime();
        settings.listener.phase(Phase.SOLVE);
    }

    /** The flow with its error indicator, or why there is none. A steady one has NaN for the error of its time steps. */
    Ending end(LastIterate last, double timeError) {
        return ending(last, timeError, true);
    }

    /** The same on the way through a run, where a flow is not judged. */
    Ending pass(LastIterate last, double timeError) {
        return ending(last, timeError, false);
    }

    private Ending ending(LastIterate last, double timeError, boolean judged) {
        SolverPlan plan = prepared.plan();
        if (!last.result().converged()) {
            SolveFigures figures = figures(last, Double.NaN, timeError);
            String reason = last.failure();
            return new Ending.Failure(
                    reason == null ? Advice.onStall(figures.solver(), last.result(), settings) : reason, figures);
        }
        if (judged) {
            last.digits().warning().ifPresent(this::warn);
            LostDigits.warningOfContrast(last.data()).ifPresent(this::warn);
        }
        SolvedPart solved =
                last.assembly().solved(last.data(), last.loads(), last.result(), plan.subdomains(), judged, parallel);
        solved.indicator()
                .warning(last.data(), plan.discretisation().rankPart(), settings.degree)
                .ifPresent(this::warn);
        LocalWarnings.of(solved, parallel).forEach(this::warn);
        return new Ending.Flow(solved, figures(last, solved.indicator().total(), timeError));
    }

    private SolveFigures figures(LastIterate last, double errorIndicator, double timeError) {
        SolverPlan plan = prepared.plan();
        return new SolveFigures(
                SolveFigures.Size.of(last.data().mesh(), plan.discretisation()),
                plan.figures(last.hierarchy()),
                last.result(),
                last.outerIterations(),
                errorIndicator,
                timeError,
                new SolveFigures.Cost(
                        parallel.threads(),
                        plan.bytes(parallel.threads()),
                        prepared.nanos().assembly() + loaded - begun,
                        prepared.nanos().setUp(),
                        System.nanoTime() - loaded),
                warnings);
    }
}
