package org.vemstokes.internal.element;

import java.util.concurrent.TimeUnit;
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
import org.vemstokes.Solves;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/** One cell's condensed stiffness matrix, averaged over a mesh, on one core. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class ElementBenchmark {
    @Param({"datasets/pipe.msh", "cube:4", "cvt:1000"})
    public String mesh;

    @Param({"2", "3", "4"})
    public int degree;

    private final Workspaces workspaces = new Workspaces();
    private VirtualSpace space;
    private StokesElement element;
    private int cell;

    @Setup
    public void number() {
        space = new VirtualSpace(Solves.mesh(mesh), degree, Parallel.serial());
        element = new StokesElement(space, new Stabiliser.Trace(), Reach.GRADIENT, space.mesh.cellCount());
    }

    @Benchmark
    public Object element() {
        cell = (cell + 101) % space.mesh.cellCount();
        return StoredCell.of(
                element.moveTo(cell, node -> Frame.CARTESIAN), matrix -> element.addStiffness(1, matrix), workspaces);
    }
}
