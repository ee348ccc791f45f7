package org.vemstokes.internal.solve;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.dense.BreakdownException;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.multigrid.Multigrid;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Multigrid, until it proves too slow. Then BDDC goes on from where it stands, if that fits in the heap, and takes all later solves and
 * set-ups of this plan.
 */
final class FallbackPlan implements SolverPlan {
    /** Multigrid is given up if it would need more iterations than this for eight digits. */
    private static final int PATIENCE = 100;

    private final MultigridStrategy.Plan multigrid;
    private final Settings settings;
    private final FlowData data;
    private final RankPlacement placement;
    private volatile @Nullable SolverPlan taken;

    FallbackPlan(MultigridStrategy.Plan multigrid, Settings settings, FlowData data, RankPlacement placement) {
        this.multigrid = multigrid;
        this.settings = settings;
        this.data = data;
        this.placement = placement;
    }

    private SolverPlan current() {
        return Objects.requireNonNullElse(taken, multigrid);
    }

    @Override
    public Discretisation discretisation() {
        return multigrid.discretisation();
    }

    @Override
    public int[] ownCells() {
        return multigrid.ownCells();
    }

    @Override
    public int[] subdomains() {
        return current().subdomains();
    }

    @Override
    public long bytes(int threads) {
        return current().bytes(threads);
    }

    @Override
    public SolverPlan withViscosityOf(FlowData other) {
        return new FallbackPlan(multigrid, settings, other, placement);
    }

    @Override
    public SolverFigures figures(SaddleSolver.Hierarchy hierarchy) {
        return current().figures(hierarchy);
    }

    @Override
    public SaddleSolver setUp(Assembly assembly, Parallel parallel) {
        SolverPlan bddc = taken;
        return bddc != null
                ? bddc.setUp(assembly, parallel)
                : new Watched(assembly, multigrid.setUp(assembly, parallel));
    }

    /** Two threads may set BDDC up side by side. That only costs time, whereas a lock across Fork/Join tasks could hang. */
    private final class Watched implements SaddleSolver {
        private final Assembly assembly;
        private volatile SaddleSolver solver;
        private volatile int patience = PATIENCE;

        Watched(Assembly assembly, Multigrid first) {
            this.assembly = assembly;
            this.solver = first;
        }

        @Override
        public Correction solve(SaddleVector b, Goal goal, Parallel parallel) {
            SaddleSolver now = solver;
            if (!(now instanceof Multigrid first) || patience != PATIENCE) {
                return now.solve(b, goal, parallel);
            }
            Correction sofar = first.solve(b, goal, PATIENCE, parallel);
            if (sofar.converged() || sofar.iterations() >= goal.maxIterations()) {
                return sofar;
            }
            replace(parallel);
            SaddleSystem system = assembly.system();
            SaddleVector rest = system.residual(b, sofar.x(), parallel);
            double norm = Norms.of(system, system.structure().prescribed(), rest, parallel)
                    .scaled();
            // A run that has broken down is no start.
            boolean kept = norm
                    < Norms.of(system, system.structure().prescribed(), b, parallel)
                            .scaled();
            Goal left = new Goal(
                    goal.residual(),
                    kept && goal.isGuarded() ? Math.min(1, goal.residual() / norm) : goal.reduction(),
                    goal.maxIterations() - sofar.iterations(),
                    goal.progress());
            Correction more = solver.solve(kept ? rest : b, left, parallel);
            if (kept) {
                Matrices.addScaled(1, sofar.x().velocity(), more.x().velocity());
                Matrices.addScaled(1, sofar.x().pressure(), more.x().pressure());
            }
            return new Correction(
                    more.x(),
                    more.converged(),
                    sofar.iterations() + more.iterations(),
                    more.lambdaMin(),
                    more.lambdaMax());
        }

        private void replace(Parallel parallel) {
            SolverPlan bddc = new BddcStrategy().plan(new Strategy.Task(settings, data, placement, parallel));
            if (parallel.reserve(Math.max(0, bddc.bytes(parallel.threads()) - multigrid.bytes()))
                            .isPresent()
                    || Footprint.exceeds(
                            bddc,
                            1
                                    - (double) multigrid.bytes()
                                            / Runtime.getRuntime().maxMemory())) {
                patience = Integer.MAX_VALUE;
                return;
            }
            System.getLogger("org.vemstokes")
                    .log(System.Logger.Level.INFO, "Multigrid converges slowly on this problem, so BDDC takes over.");
            try {
                solver = bddc.setUp(assembly, parallel);
            } catch (BreakdownException e) {
                throw new InvalidInputException(Advice.onBreakdown(e, settings, data), e);
            }
            taken = bddc;
        }

        @Override
        public boolean isDirect() {
            return solver.isDirect();
        }

        @Override
        public Hierarchy hierarchy() {
            return solver.hierarchy();
        }
    }
}
