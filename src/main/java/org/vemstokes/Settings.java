package org.vemstokes;

import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

/** The choices behind a {@link StokesSolver}, which changes only fresh copies. Null stands for "automatic". */
final class Settings implements Cloneable {
    int degree = 2;

    @Nullable
    SolverMethod method;

    @Nullable
    Function<PolyMesh, Partition> partition;

    @Nullable
    CoarseSpace coarseSpace;

    @Nullable
    Scaling scaling;

    @Nullable
    Double threshold;

    double tolerance = 1e-8;

    @Nullable
    Integer maxIterations;

    @Nullable
    ForkJoinPool pool;

    ProgressListener listener = new ProgressListener() {};
    Communicator communicator = Communicator.ALONE;

    Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    int iterationLimit() {
        return maxIterations != null ? maxIterations : method == SolverMethod.BLOCK_SCHUR ? 10_000 : 1000;
    }

    /** The loops of one new job. A solution may be asked for results after its pool was shut down. */
    Parallel parallel() {
        return Parallel.on(pool == null || pool.isShutdown() ? OwnPool.POOL : pool);
    }

    /** The common pool would leave one core idle. This one's threads are daemons, and end when unused. */
    private static final class OwnPool {
        static final ForkJoinPool POOL = new ForkJoinPool();
    }
}
