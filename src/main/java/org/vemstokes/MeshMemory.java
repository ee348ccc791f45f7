package org.vemstokes;

import java.util.function.Supplier;
import org.vemstokes.internal.generate.Generators;
import org.vemstokes.mesh.PolyMesh;

/** Turns a mesh that is too large for the heap into a refusal. */
final class MeshMemory {
    private MeshMemory() {}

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

    /** All that the work has allocated is unreachable once it has failed, so the caller can go on. */
    static PolyMesh guard(String subject, Supplier<PolyMesh> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError e) {
            throw new InsufficientMemoryException(subject, e);
        }
    }
}
