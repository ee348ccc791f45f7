package org.vemstokes;

import java.util.function.Function;
import java.util.function.Supplier;
import org.vemstokes.internal.generate.Generators;
import org.vemstokes.internal.goals.Unsolved;
import org.vemstokes.internal.parallel.MeshTooLargeException;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.TooLargeException;
import org.vemstokes.mesh.PolyMesh;

/** Turns a mesh or a job that is too large for the heap into a refusal. */
final class HeapGuard {
    private HeapGuard() {}

    static PolyMesh generate(Generators.Recipe recipe) {
        long bytes = recipe.leastBytes();
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InsufficientMemoryException(
                    "generating this mesh",
                    bytes,
                    "Use a coarser mesh, or start Java with -Xmx" + (1 + ((2 * bytes) >> 20))
                            + "m; a solve needs far more");
        }
        return guard("generating this mesh", recipe.mesh());
    }

    /** Runs a job in the pool of this JVM. The heap that it reserves is free again when it ends. */
    static <T> T run(Settings settings, Function<Parallel, T> job) {
        Parallel parallel = settings.parallel();
        try {
            return parallel.call(() -> job.apply(parallel));
        } catch (Unsolved e) {
            throw new NotConvergedException(
                    Report.of(e.failure().figures()), e.failure().reason());
        } catch (TooLargeException e) {
            throw new InsufficientMemoryException(e.shortage(), String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            if (settings.communicator.size() > 1) {
                // The other ranks are in the middle of the job, so this is no refusal that all can recover from.
                throw e;
            }
            throw new InsufficientMemoryException("the solve", e);
        }
    }

    /** The same, for a job that all ranks run. */
    static <T> T runTogether(Settings settings, Function<Parallel, T> job) {
        return settings.communicator.together(() -> run(settings, job));
    }

    /** All that the work has allocated is unreachable once it has failed, so the caller can go on. */
    static <T> T guard(String subject, Supplier<T> work) {
        return guard(subject, "Use a coarser mesh", work);
    }

    /** The remedy is for a mesh that is foreseen not to fit. */
    static <T> T guard(String subject, String remedy, Supplier<T> work) {
        try {
            return work.get();
        } catch (MeshTooLargeException e) {
            throw new InsufficientMemoryException(String.valueOf(e.getMessage()), e.requiredBytes(), remedy);
        } catch (OutOfMemoryError e) {
            throw new InsufficientMemoryException(subject, e);
        }
    }
}
