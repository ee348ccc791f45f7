package org.vemstokes.internal.multigrid;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.LaneWarmUp;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/** The set-up of a block preconditioner, for well-shaped cells in one JVM. An {@link Iteration} solves with it. */
public final class Multigrid implements SaddleSolver {
    final FreeUnknowns free;
    final VelocityCycle velocity;
    final Darcy darcy;

    /** By entry of a vector, the root of its equation's diagonal, or 1 if there is no equation. */
    final float[] roots;

    final float[] pressurePerSource;

    /** The storage of the last solve, for the same job's next. */
    private final AtomicReference<@Nullable Iteration> spare = new AtomicReference<>();

    public Multigrid(SaddleSystem system, Hints hints, Parallel parallel) {
        LaneWarmUp.await();
        this.free = new FreeUnknowns(system, hints.vertexCount(), parallel);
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

    /**
     * About what a set-up and a solve keep.
     *
     * @param vertices how many of the structure's first nodes are vertices
     * @param congruent whether nearly all cells repeat others, with one viscosity
     */
    public static double bytes(SaddleStructure structure, int vertices, boolean congruent, Parallel parallel) {
        double[] counts = parallel.sum(structure.nodeCount(), 4096, 2, (node, sums) -> {
            int free = structure.freeCount(node);
            sums[0] += free;
            sums[1] += node < vertices && free > 0 ? 1 : 0;
        });
        double star = 2.6 * counts[0] / vertices;
        double factors = congruent && star <= SharedStars.LARGEST / 2.0 ? 0 : 1.1 * star * star * vertices;
        // Vectors and index lists by free unknown, the coarse levels by free vertex, and batches and Darcy's law by
        // cell.
        return factors + 125 * counts[0] + 1500 * counts[1] + 400.0 * structure.cellCount();
    }

    @Override
    public Correction solve(SaddleVector b, Goal goal, Parallel parallel) {
        return solve(b, goal, Integer.MAX_VALUE, parallel);
    }

    /** The same, but it gives up once it foresees needing more than so many iterations for eight digits. */
    public Correction solve(SaddleVector b, Goal goal, int patience, Parallel parallel) {
        Iteration idle = spare.getAndSet(null);
        Iteration iteration = idle != null && idle.runsOn(parallel) ? idle : new Iteration(this, parallel);
        Correction correction = iteration.solve(b, goal, patience);
        // A run that has broken down may have left anything in its vectors.
        spare.set(correction.converged() ? iteration : null);
        return correction;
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
