package org.vemstokes.cli;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.vemstokes.ProgressListener.Phase;

/** Collects the garbage between a large solve's stages. The launcher's heap is so large that nothing else would let one stage use the memory that the last has left. */
final class StageCollector {
    private static final long LARGE_BYTES = 1L << 30;

    private final Set<Phase> begun = ConcurrentHashMap.newKeySet();

    void begin(Phase phase) {
        if (phase != Phase.LOADS && begun.add(phase)) {
            collectIfLarge();
        }
    }

    static void collectIfLarge() {
        Runtime runtime = Runtime.getRuntime();
        if (runtime.totalMemory() - runtime.freeMemory() > LARGE_BYTES) {
            System.gc();
        }
    }
}
