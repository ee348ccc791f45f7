package org.vemstokes.internal.multigrid;

import org.vemstokes.internal.dense.LaneWarmUp;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Flexible GMRES with a block preconditioner, for well-shaped cells in one JVM. Each short cycle runs in single precision, from a
 * residual in double precision.
 */
public final class Multigrid implements SaddleSolver {
    /** A longer cycle saves about one iteration, and would reach the limit of single precision. */
    private static final int RESTART = 8;

    /** Below this reduction within one cycle, GMRES would follow its own rounding. */
    private static final double DEEPEST = 1e-5;

    /** Cycles that lower the residual by less than this share have stalled. */
    private static final double STALLED = 1e-3;

    final FreeUnknowns free;
    final VelocityCycle velocity;
    final Darcy darcy;

    /** By entry of a vector, the root of its equation's diagonal, or 1 if there is no equation. */
    final float[] roots;

    final float[] pressurePerSource;

    public Multigrid(SaddleSystem system, Hints hints, Parallel parallel) {
        LaneWarmUp.await();
        this.free = new FreeUnknowns(system, hints.vertexCount());
        this.velocity = new VelocityCycle(free, hints, parallel);
        this.darcy = new Darcy(free, hints, velocity, parallel);
        int firstCell = FloatSpace.padded(free.count());
        this.roots = new float[firstCell + free.cells.length];
        this.pressurePerSource = new float[free.cells.length];
        double ofCells = free.unit / (darcy.unit * darcy.unit);
        parallel.forRanges(roots.length, FloatSpace.ENTRIES_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                double diagonal = i < free.count() ? free.diagonal(i) : 0;
                if (i >= firstCell) {
                    diagonal = ofCells * system.schurDiagonal(free.cells[i - firstCell]);
                    pressurePerSource[i - firstCell] =
                            (float) (hints.pressurePerSource(free.cells[i - firstCell]) / ofCells);
                }
                roots[i] = diagonal == 0 ? 1 : (float) Math.sqrt(diagonal);
            }
        });
    }

    /** About what a set-up and a solve keep, for a structure whose first nodes are so many vertices. */
    public static double bytes(SaddleStructure structure, int vertices) {
        double free = structure.freeCount();
        double star = 2.6 * free / vertices;
        // Vectors and index lists by unknown, the stars' factors, the coarse levels by vertex, and batches and Darcy's
        // law by cell.
        return 190 * free + 1.3 * star * star * vertices + 1500.0 * vertices + 600.0 * structure.cellCount();
    }

    @Override
    public Correction solve(SaddleVector b, Goal goal, Parallel parallel) {
        return solve(b, goal, Integer.MAX_VALUE, parallel);
    }

    /** The same, but it gives up once it foresees needing more than so many iterations for eight digits. */
    public Correction solve(SaddleVector b, Goal goal, int patience, Parallel parallel) {
        BlockOperators operators = new BlockOperators(this, parallel);
        FloatSpace space = operators.space;
        Gmres<float[]> gmres = new Gmres<>(
                space, operators::multiply, new Gmres.Preconditioner<>(operators::precondition, true), RESTART);
        LinearMap<SaddleVector> product = free.system.product(parallel);
        SaddleVector x = SaddleVector.zero(free.structure);
        SaddleVector image = SaddleVector.zero(free.structure);
        float[] change = space.vector();
        double initial =
                Norms.of(free.system, free.structure.prescribed(), b, parallel).scaled();
        double norm = initial;
        double before = Double.POSITIVE_INFINITY;
        while (norm > goal.residual()) {
            double factor = 1 / Matrices.unit(norm);
            operators.toResidual(factor, b, image, gmres.residual());
            norm = space.norm(gmres.residual()) / factor;
            boolean slow = gmres.iterations() >= 2 * RESTART
                    && Math.log10(initial / norm) < 8.0 * gmres.iterations() / patience;
            if (norm <= goal.residual()
                    || !(norm < (1 - STALLED) * before)
                    || slow
                    || gmres.iterations() >= goal.maxIterations()) {
                break;
            }
            before = norm;
            space.clear(change);
            norm = gmres.cycle(
                            change,
                            factor * Math.max(goal.residual(), DEEPEST * norm),
                            goal.maxIterations() - gmres.iterations(),
                            now -> goal.progress().accept(now / factor / initial))
                    / factor;
            operators.addTo(factor, change, x);
            if (norm > goal.residual()) {
                product.apply(x, image);
            }
        }
        operators.makeFluxesExact(b, x);
        return new Correction(x, norm <= goal.residual(), gmres.iterations(), Double.NaN, Double.NaN);
    }

    @Override
    public boolean isDirect() {
        return false;
    }

    @Override
    public Hierarchy hierarchy() {
        return velocity.hierarchy();
    }
}
