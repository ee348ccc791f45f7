package org.vemstokes.cli.experiments;

import java.util.EnumSet;
import java.util.Set;

/** Makes an untimed solve before each solver's first, so that the first row does not pay for the JIT compiler. */
final class WarmedBench implements Bench {
    private static final MeshName MESH = new MeshName(Family.CUBE, 8);

    private final Bench bench;
    private final Set<Solver> warm = EnumSet.noneOf(Solver.class);

    WarmedBench(Bench bench) {
        this.bench = bench;
    }

    @Override
    public Outcome solve(Trial trial) {
        if (warm.add(trial.solver())) {
            bench.solve(Trial.trig(MESH, 2, trial.solver(), 8, trial.threads()));
        }
        return bench.solve(trial);
    }
}
