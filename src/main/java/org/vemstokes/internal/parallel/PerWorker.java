package org.vemstokes.internal.parallel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thing for each worker of a job's loops, made in the task that first needs it. It serves one loop at a time. */
public final class PerWorker<T> {
    private final List<@Nullable T> things;
    private final Supplier<T> source;

    public PerWorker(Parallel parallel, Supplier<T> source) {
        this.things = new ArrayList<>(Collections.nCopies(parallel.threads(), null));
        this.source = source;
    }

    public T get(int worker) {
        T thing = things.get(worker);
        if (thing == null) {
            thing = source.get();
            things.set(worker, thing);
        }
        return thing;
    }
}
