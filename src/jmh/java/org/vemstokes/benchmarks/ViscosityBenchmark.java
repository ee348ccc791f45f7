package org.vemstokes.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vemstokes.BenchmarkProblems;
import org.vemstokes.Meshes;
import org.vemstokes.PreparedSolver;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;

/** A solve with a new viscosity on a prepared solver, against a fresh solve of the same problem, in a warm JVM. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ViscosityBenchmark {
    private StokesProblem problem;
    private PreparedSolver prepared;
    private StokesSolution earlier;

    @Setup
    public void prepare() {
        StokesProblem.Builder cavity = BenchmarkProblems.cavity(Meshes.cube(24));
        StokesSolver solver = StokesSolver.withDefaults();
        prepared = solver.prepare(cavity.build());
        earlier = prepared.solve(cavity.build());
        problem = cavity.viscosity((x, y, z) -> 1 + x * z).build();
    }

    @Benchmark
    public StokesSolution fresh() {
        return StokesSolver.withDefaults().solve(problem);
    }

    @Benchmark
    public PreparedSolver factorsAlone() {
        return prepared.withViscosityOf(problem);
    }

    @Benchmark
    public StokesSolution newViscosity() {
        return prepared.withViscosityOf(problem).solve(problem, earlier);
    }
}
