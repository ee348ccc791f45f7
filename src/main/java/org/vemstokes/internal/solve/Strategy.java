package org.vemstokes.internal.solve;

import java.util.function.Consumer;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;

/** A way to solve the linear systems. Nothing else asks which one it is. */
public interface Strategy {
    /** A problem whose solver is to be planned. */
    record Task(Settings settings, FlowData data, RankPlacement placement, Parallel parallel) {
        public static Task of(Settings settings, FlowData data, Consumer<String> warnings, Parallel parallel) {
            return new Task(settings, data, new RankPlacement(settings, data, warnings, parallel), parallel);
        }
    }

    /** Settles all that can be settled before the first large allocation. It refuses settings that it cannot serve. */
    SolverPlan plan(Task task);

    /** The iterations that a solve may take, unless the user says. */
    default int iterationLimit() {
        return 1000;
    }
}
