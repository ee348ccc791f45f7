package org.vemstokes.internal.bddc;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;
import org.vemstokes.Solves;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FlowSamples;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.mesh.Partition;

/** The set-up and one iteration for 64 subdomains, with a fixed and with an adaptive coarse space, on one core. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class BddcBenchmark {
    @Param({"cube:12", "cvt:400"})
    public String mesh;

    @Param({"EDGES", "ADAPTIVE"})
    public CoarseSpace space;

    private SaddleSystem system;
    private Decomposition decomposition;
    private InterfaceProblem problem;
    private double[] residual;
    private double[] z;
    private double[] product;

    @Setup
    public void assemble() {
        FlowData data = FlowSamples.stirred(Solves.mesh(mesh), true);
        Parallel serial = Parallel.serial();
        Discretisation discretisation = Discretisation.of(data, Scheme.of(2), warning -> {}, serial);
        int[] labels = IntStream.range(0, data.mesh().cellCount())
                .map(Partition.balanced(data.mesh(), 64)::subdomainOf)
                .toArray();
        decomposition = new Decomposition(
                discretisation.structure(), discretisation.rigidMotions(), labels, 64, Overlap.NONE, serial);
        Assembly assembly = Assembly.of(discretisation, data, decomposition.ownCells(), serial);
        system = assembly.system();
        problem = new InterfaceProblem(
                setUp(),
                assembly.loads(data, serial).rightHandSide(),
                new SaddleSolver.Goal(0, 1, 0, unused -> {}),
                serial);
        residual = problem.load();
        z = problem.load();
        product = problem.load();
    }

    @Benchmark
    public Bddc setUp() {
        Scaling scaling = space == CoarseSpace.ADAPTIVE ? Scaling.DELUXE : Scaling.STIFFNESS;
        return Bddc.setUp(system, decomposition, new BddcOptions(space, scaling, 10), Parallel.serial());
    }

    @Benchmark
    public double[] iteration() {
        problem.precondition(residual, z);
        problem.multiply(z, product);
        return product;
    }
}
