package org.vemstokes.cli.experiments;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.InsufficientMemoryException;
import org.vemstokes.InvalidInputException;
import org.vemstokes.NotConvergedException;
import org.vemstokes.ProgressListener;
import org.vemstokes.SolveReport;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;

/** Runs trials through the library's public interface. */
final class SolverBench implements Bench {
    private final ProgressListener listener;

    /** Only the last mesh is kept, since others would take heap from the largest rows. */
    private final Map<MeshName, PolyMesh> lastMesh = new HashMap<>();

    SolverBench(ProgressListener listener) {
        this.listener = new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                listener.phase(phase);
            }

            @Override
            public void iteration(int count, double residual) {
                listener.iteration(count, residual);
            }

            @Override
            public void warning(String message) {
                // The row's note tells of it.
            }
        };
    }

    @Override
    public Outcome solve(Trial trial) {
        ForkJoinPool pool = new ForkJoinPool(trial.threads());
        try {
            // Meshing and partitioning use the pool that they are called in.
            return Parallel.on(pool)
                    .call(() -> trial.isGap() ? inGap(trial, pool) : Outcome.of(report(trial, pool), trial.solver()));
        } catch (NotConvergedException e) {
            return Outcome.of(e.report(), trial.solver());
        } catch (InsufficientMemoryException e) {
            return new Outcome(
                    Outcome.Status.DOES_NOT_FIT, Map.of(Quantity.HEAP_BYTES, (double) e.requiredBytes()), "");
        } catch (InvalidInputException e) {
            return new Outcome(Outcome.Status.REFUSED, Map.of(), "").noting("refused: " + e.getMessage());
        } finally {
            pool.shutdown();
        }
    }

    private StokesSolver solver(Trial trial, ForkJoinPool pool) {
        return trial.solver()
                .on(trial.mesh().family())
                .withDegree(trial.degree())
                .withPool(pool)
                .withListener(listener);
    }

    private Outcome inGap(Trial trial, ForkJoinPool pool) {
        BentGap gap = new BentGap(trial.mesh().size(), trial.aspectRatio());
        StokesSolution flow = solver(trial, pool).solve(gap.problem());
        return Outcome.of(flow.report(), trial.solver())
                .with(Quantity.FLUX_RATIO, gap.fluxRatio(flow))
                .with(Quantity.ERROR_INDICATOR, flow.report().errorIndicator());
    }

    private SolveReport report(Trial trial, ForkJoinPool pool) {
        lastMesh.keySet().retainAll(Set.of(trial.mesh()));
        PolyMesh mesh = lastMesh.computeIfAbsent(trial.mesh(), MeshName::generate);
        Family family = trial.mesh().family();
        StokesSolver solver = solver(trial, pool);
        if (trial.solver().hasSubdomains()) {
            solver = solver.withPartition(family.partition(mesh, trial.subdomains()));
        }
        StokesProblem problem = trial.sinkers() == 0
                ? BenchmarkProblems.trig(mesh)
                : BenchmarkProblems.sinkers(mesh, trial.sinkers(), trial.contrast());
        // Otherwise this row's time would include collecting the last row's factors.
        System.gc();
        return solver.solve(problem).report();
    }
}
