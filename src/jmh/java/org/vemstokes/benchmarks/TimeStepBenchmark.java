package org.vemstokes.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.PreparedSolver;
import org.vemstokes.ProgressListener;
import org.vemstokes.SolverMethod;
import org.vemstokes.Solves;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.TimeSteps;

/**
 * A time step with convection against a further solve with a prepared solver, on the lid-driven cavity. The secondary
 * results are the milliseconds of each, without the set-up.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class TimeStepBenchmark {
    private static final int STEPS = 20;

    @Param({"cube:12", "cvt:500"})
    public String mesh;

    @Param({"BDDC", "DIRECT"})
    public SolverMethod method;

    /** Whether each flow is asked for a force, as the command line's history does. */
    @Param({"false", "true"})
    public boolean forces;

    /** The means over one run. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Costs {
        public double stepMillis;
        public double solveMillis;
    }

    private StokesSolver solver;
    private StokesProblem steady;
    private StokesProblem unsteady;
    private PreparedSolver prepared;

    @Setup
    public void prepare() {
        StokesProblem.Builder cavity = BenchmarkProblems.cavity(Solves.mesh(mesh));
        steady = cavity.build();
        unsteady = cavity.density(20).build();
        solver = StokesSolver.withDefaults().withMethod(method).withListener(new ProgressListener() {
            @Override
            public void warning(String message) {}
        });
        prepared = solver.prepare(steady);
    }

    @Benchmark
    public void compare(Costs costs) {
        List<Long> ends = new ArrayList<>();
        solver.solve(
                unsteady, TimeSteps.until(0.02 * (STEPS + 1), 0.02).withListener((time, flow) -> ends.add(use(flow))));
        costs.stepMillis = (ends.get(STEPS) - ends.get(0)) / 1e6 / STEPS;
        long start = System.nanoTime();
        long end = start;
        for (int i = 0; i < STEPS; i++) {
            end = use(prepared.solve(steady));
        }
        costs.solveMillis = (end - start) / 1e6 / STEPS;
    }

    private long use(StokesSolution flow) {
        if (forces) {
            flow.force("zmax");
        }
        return System.nanoTime();
    }
}
