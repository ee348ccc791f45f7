package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.linear.Gmres;
import org.vemstokes.internal.linear.LinearMap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.SaddleSolver.Correction;
import org.vemstokes.internal.saddle.SaddleSolver.Goal;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/** Flexible GMRES in single precision, in rounds that each start from a residual in double precision. It serves one solve at a time. */
final class Iteration {
    /** A longer cycle saves no iteration, and takes two more vectors a step. */
    private static final int RESTART = 6;

    /** Below this reduction within one round, GMRES would follow its own rounding. */
    private static final double DEEPEST = 1e-5;

    /** A round ends with the cycle that passes this reduction, or with its second. */
    private static final double ROUND = 1e-3;

    /** A round that leaves more than this has lost to its restarts, as where little holds a rigid motion. Cycles then get longer. */
    private static final double CRAWLING = 0.1;

    /** A cycle is slow if its iterations each leave more than this, at which eight digits take 36. */
    private static final double SLOW = 0.6;

    private static final int LONGEST_RESTART = 24;

    /** A round that lowers the best residual by less than this share is idle. */
    private static final double IDLE = 1e-3;

    /** After one idle round, longer cycles get their chance. */
    private static final int MOST_IDLE = 2;

    private final SaddleSystem system;
    private final Parallel parallel;
    private final BlockOperators operators;
    private final FloatSpace space;
    private final Gmres<float[]> gmres;
    private final LinearMap<SaddleVector> product;
    private final SaddleVector image;
    private final float[] change;

    /** The iterations of earlier solves. */
    private int earlier;

    private int restart = RESTART;
    private boolean hasRoom;

    Iteration(Multigrid setUp, Parallel parallel) {
        this.system = setUp.free.system;
        this.parallel = parallel;
        this.operators = new BlockOperators(setUp, parallel);
        this.space = operators.space;
        this.gmres = new Gmres<>(
                space, operators::multiply, new Gmres.Preconditioner<>(operators::precondition, true), LONGEST_RESTART);
        this.product = system.product(parallel);
        this.image = SaddleVector.zero(system.structure());
        this.change = space.vector();
    }

    boolean runsOn(Parallel job) {
        return parallel == job;
    }

    private int count() {
        return gmres.iterations() - earlier;
    }

    /** It gives up once it foresees needing more than so many iterations for eight digits. */
    Correction solve(SaddleVector b, Goal goal, int patience) {
        earlier = gmres.iterations();
        SaddleVector x = SaddleVector.zero(system.structure());
        Arrays.fill(image.velocity(), 0);
        Arrays.fill(image.pressure(), 0);
        double initial =
                Norms.of(system, system.structure().prescribed(), b, parallel).scaled();
        double norm = initial;
        double best = Double.POSITIVE_INFINITY;
        int idle = 0;
        restart = RESTART;
        operators.slow = false;
        while (norm > goal.residual()) {
            double factor = 1 / Matrices.unit(norm);
            operators.toResidual(factor, b, image, gmres.residual());
            norm = space.norm(gmres.residual()) / factor;
            idle = norm < (1 - IDLE) * best ? 0 : idle + 1;
            best = Math.min(best, norm);
            // Short cycles crawl where stiff bodies float, so the verdict waits for a long one.
            boolean slow = count() >= LONGEST_RESTART && Math.log10(initial / norm) < 8.0 * count() / patience;
            if (norm <= goal.residual()
                    || idle == MOST_IDLE
                    || !Double.isFinite(norm)
                    || slow
                    || count() >= goal.maxIterations()) {
                break;
            }

            norm = round(
                            factor * norm,
                            factor * goal.residual(),
                            goal.maxIterations(),
                            now -> goal.progress().accept(now / factor / initial))
                    / factor;
            operators.addTo(factor, change, x);
            if (norm > goal.residual()) {
                product.apply(x, image);
            }
        }
        operators.makeFluxesExact(b, x);
        return new Correction(x, norm <= goal.residual(), count(), Double.NaN, Double.NaN);
    }

    /** Sets the change from the residual of this norm, and returns the norm that should be left. */
    private double round(double norm, double goal, int maxIterations, DoubleConsumer norms) {
        double target = Math.max(goal, DEEPEST * norm);
        space.clear(change);
        double left = cycle(norm, target, maxIterations, norms);
        if (left > Math.max(target, ROUND * norm) && count() < maxIterations) {
            gmres.recurResidual();
            left = cycle(left, target, maxIterations, norms);
        }
        if (left > Math.max(target, CRAWLING * norm) && restart < LONGEST_RESTART && hasRoomForLongCycles()) {
            restart = LONGEST_RESTART;
        }
        return left;
    }

    private double cycle(double norm, double target, int maxIterations, DoubleConsumer norms) {
        int before = count();
        double left = gmres.cycle(change, target, Math.min(restart, maxIterations - before), norms);
        operators.slow |= left > norm * StrictMath.pow(SLOW, count() - before);
        return left;
    }

    private boolean hasRoomForLongCycles() {
        hasRoom = hasRoom
                || parallel.reserve(2L * (LONGEST_RESTART - RESTART) * Float.BYTES * change.length)
                        .isEmpty();
        return hasRoom;
    }
}
