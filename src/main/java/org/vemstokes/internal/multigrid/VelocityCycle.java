package org.vemstokes.internal.multigrid;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleSolver;

/** The approximate inverse of A: a correction from the vertices, and then two steps of Chebyshev's iteration on the stars. */
final class VelocityCycle {
    /** The ratio of the ends of the spectrum's part that the stars damp. */
    private static final double RANGE = 6;

    /** The same where the matrix is mostly the mass of tetrahedra, whose spectrum is narrower. */
    private static final double RESISTED_RANGE = 4;

    private static final double STRONG = 0.02;

    /** Up to cells of this many vertices, the bound on the spectrum serves as well as an estimate. */
    private static final int SHARP_BOUND = 8;

    /** What the rounding of the stars' factors adds to it. */
    private static final double ROUNDED_STARS = 1.025;

    private static final int LONG_SMOOTHING = 3;

    final Stiffness stiffness;

    /** Whether drag or a time step's mass outweighs viscosity in the cells, on average. */
    final boolean resisted;

    private final boolean polyhedral;
    private final Stars stars;
    private final double top;
    private final double range;
    private final BlockMatrix prolongation;
    private final Restriction restriction;
    private final SmoothedAggregation coarse;

    VelocityCycle(FreeUnknowns free, Hints hints, Parallel parallel) {
        int cells = free.cells.length;
        this.resisted = 2 * parallel.sum(cells, 4096, 1, (cell, sum) -> sum[0] += hints.resistedShare(cell))[0] > cells;
        this.stiffness = new Stiffness(free, parallel);
        CoarseLevel level = new CoarseLevel(free, hints, parallel);
        this.range = resisted && IntStream.range(0, cells).allMatch(hints::isTetrahedron) ? RESISTED_RANGE : RANGE;
        this.stars = new Stars(free, level, hints, parallel);
        this.prolongation = level.prolongation;
        this.restriction = new Restriction(prolongation, parallel);
        this.coarse = new SmoothedAggregation(level.matrix, level.rigidMotions(parallel), STRONG, parallel);
        FloatSpace space = new FloatSpace(free.count(), parallel);
        this.polyhedral = level.mostVerticesOfACell > SHARP_BOUND;
        // A cell's energy sees only the stars of its own vertices, so their number bounds the spectrum.
        this.top = !polyhedral
                ? ROUNDED_STARS * level.mostVerticesOfACell
                : Chebyshev.top(space, free.count(), stiffness.product(space), stars.inverse(space));
    }

    SaddleSolver.Hierarchy hierarchy() {
        return new SaddleSolver.Hierarchy(1 + coarse.levels(), coarse.order());
    }

    /** One cycle from zero, for one caller at a time. */
    LinearMap<float[]> inverse(FloatSpace space) {
        return inverse(space, () -> false);
    }

    /** The same, but on cells of many vertices a longer cycle for as long as the iteration is slow. Faces of very unlike sizes need that. */
    LinearMap<float[]> inverse(FloatSpace space, BooleanSupplier isSlow) {
        Parallel parallel = space.parallel;
        Chebyshev smoother = new Chebyshev(space, stiffness.product(space), stars.inverse(space), top, range);
        LinearMap<float[]> coarseInverse = coarse.cycles(1, parallel);
        LinearMap<float[]> twice = polyhedral ? coarse.cycles(2, parallel) : coarseInverse;
        float[] load = new float[FloatSpace.padded(coarse.order())];
        float[] values = new float[load.length];
        return (b, x) -> {
            restriction.apply(b, load, parallel);
            boolean longer = polyhedral && isSlow.getAsBoolean();
            (longer ? twice : coarseInverse).apply(load, values);
            prolongation.multiply(values, 0, x, parallel);
            for (int pass = longer ? LONG_SMOOTHING : 1; pass > 0; pass--) {
                smoother.smooth(smoother.residual(b, x), x);
            }
        };
    }
}
