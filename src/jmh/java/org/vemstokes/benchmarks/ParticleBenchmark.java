package org.vemstokes.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.vemstokes.Meshes;
import org.vemstokes.Particles;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;

/** Tracing 10,000 particles through a mixer against its solve, each for the first time in its JVM. Tracing builds its field too. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class ParticleBenchmark {
    /** It needs the groups a, b, outlet and wall. */
    @Param("datasets/mixer.msh")
    public String file;

    private StokesProblem problem;

    @State(Scope.Benchmark)
    public static class Solved {
        private StokesSolution flow;

        @Setup(Level.Iteration)
        public void solve(ParticleBenchmark mixer) {
            flow = mixer.solve();
        }
    }

    @Setup
    public void pose() {
        PolyMesh mesh = Meshes.read(Path.of(file));
        problem = StokesProblem.on(mesh)
                .flowRate("a", 1)
                .flowRate("b", 1)
                .pressure("outlet", 0)
                .noSlip("wall")
                .build();
    }

    @Benchmark
    public StokesSolution solve() {
        return StokesSolver.withDefaults().solve(problem);
    }

    @Benchmark
    public Particles trace(Solved solved) {
        return solved.flow.tracer().release(Map.of("a", 5000, "b", 5000));
    }
}
