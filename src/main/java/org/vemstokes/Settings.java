package org.vemstokes;

import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.element.Stabiliser;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.vem.Stabilisation;
import org.vemstokes.vem.VirtualElement;
import org.vemstokes.vem.VirtualElementSpace;

/** The choices behind a {@link StokesSolver}, which changes only fresh copies. Null stands for "automatic". */
final class Settings implements Cloneable {
    int degree = 2;
    Stabilisation stabilisation = Stabilisation.TRACE;

    @Nullable
    Faces faces;

    @Nullable
    SolverMethod method;

    @Nullable
    Integer levels;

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
    boolean gathers = true;

    Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    Scheme scheme() {
        return new Scheme(degree, this::stabiliser, Optional.ofNullable(faces));
    }

    private Stabiliser stabiliser(PolyMesh mesh) {
        if (stabilisation.equals(Stabilisation.TRACE)) {
            return new Stabiliser.Trace();
        }
        if (stabilisation.equals(Stabilisation.D_RECIPE)) {
            return new Stabiliser.Diagonal();
        }
        VirtualElementSpace space = VirtualElementSpace.of(mesh, degree);
        return new Stabiliser.Given(cell -> {
            VirtualElement element = space.element(cell);
            return Stabiliser.Given.checked(
                    stabilisation.matrix(element), element.unknowns().size(), cell);
        });
    }

    int iterationLimit() {
        return maxIterations != null ? maxIterations : method == SolverMethod.BLOCK_SCHUR ? 10_000 : 1000;
    }

    /** Runs a job in the pool of this JVM. The heap that it reserves is free again when it ends. */
    <T> T run(Function<Parallel, T> job) {
        Parallel parallel = parallel();
        try {
            return parallel.call(() -> job.apply(parallel));
        } catch (OutOfMemoryError e) {
            if (communicator.size() > 1) {
                // The other ranks are in the middle of the job, so this is no refusal that all can recover from.
                throw e;
            }
            throw new InsufficientMemoryException("the solve", e);
        }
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
