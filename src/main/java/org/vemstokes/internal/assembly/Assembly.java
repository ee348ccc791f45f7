package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.element.CellKernel;
import org.vemstokes.internal.element.CondensedCell;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.element.RestingCell;
import org.vemstokes.internal.element.StoredCell;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.Sweep;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Balance;
import org.vemstokes.internal.saddle.CellMatrices;
import org.vemstokes.internal.saddle.Norms;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The element matrices of one rank's cells, with the loads on them and the way back from a solution to a flow. */
public final class Assembly {
    private static final int CELLS_PER_TASK = 256;

    /** Gives the own cell at a place its matrix, over its {@link Coefficients#factor factor}. */
    @FunctionalInterface
    public interface Form {
        CondensedCell of(int place, CellKernel kernel);
    }

    public final Discretisation discretisation;
    private final VirtualSpace space;
    final int[] cells;
    private final Sweep sweep;
    private final CondensedCell[] elements;
    private final double[] viscosity;
    private final SaddleSystem system;
    private final FlowData first;
    private final Coefficients coefficients;
    private final BoundaryMatrices bounded;

    /**
     * The first problem's loads are computed with the matrices, while the projections are at hand. They serve only once, since a
     * caller's force may read state that changes between solves.
     */
    private final AtomicReference<@Nullable LoadSum> firstLoads = new AtomicReference<>();

    private Assembly(
            Discretisation discretisation,
            FlowData data,
            int[] ownCells,
            Sweep sweep,
            CondensedCell[] elements,
            double @Nullable [] sliding,
            Parallel parallel) {
        this.discretisation = discretisation;
        this.space = discretisation.space;
        this.cells = ownCells;
        this.sweep = sweep;
        this.first = data;
        this.elements = elements;
        int count = space.mesh.cellCount();
        CellMatrices matrices = new CellMatrices(new SymmetricOperator[count], new double[count]);
        this.coefficients = new Coefficients(discretisation.onPieces(data));
        this.viscosity = new double[count];
        this.bounded = new BoundaryMatrices(discretisation, coefficients.data(), sliding);
        forCells(parallel, i -> {
            matrices.factors()[cells[i]] = coefficients.factor(cells[i]);
            viscosity[cells[i]] = coefficients.factor(cells[i]) * elements[i].viscosity();
            matrices.operators()[cells[i]] = bounded.of(cells[i], elements[i].matrix(), matrices.factors()[cells[i]]);
        });
        this.system = new SaddleSystem(
                discretisation.structure(), matrices, ownCells, sweep, discretisation.overlap(), parallel);
    }

    public static Assembly of(Discretisation discretisation, FlowData data, int[] ownCells, Parallel parallel) {
        Coefficients coefficients = new Coefficients(discretisation.onPieces(data));
        return of(
                discretisation,
                data,
                ownCells,
                (i, kernel) -> lean(discretisation, coefficients, ownCells[i], kernel),
                parallel);
    }

    private static CondensedCell lean(
            Discretisation discretisation, Coefficients coefficients, int cell, CellKernel kernel) {
        CondensedCell element = coefficients.condensed(cell, kernel);
        if (!(element instanceof StoredCell stored && stored.matrix() instanceof SymmetricMatrix)) {
            return element;
        }
        Supplier<SymmetricOperator> again =
                () -> coefficients.condensed(cell, discretisation.kernel(cell)).matrix();
        return discretisation
                .rowsToKeep(cell)
                .<CondensedCell>map(rows ->
                        discretisation.scheme().resting() ? RestingCell.of(stored, rows) : stored.keeping(rows, again))
                .orElse(stored);
    }

    public static Assembly of(
            Discretisation discretisation, FlowData data, int[] ownCells, Form form, Parallel parallel) {
        return of(discretisation, data, ownCells, form, null, parallel);
    }

    /** With the walls' friction linearised at a velocity, or else at rest. */
    public static Assembly of(
            Discretisation discretisation,
            FlowData data,
            int[] ownCells,
            Form form,
            double @Nullable [] sliding,
            Parallel parallel) {
        BodyForce force = BodyForce.of(data, discretisation.space.loadRule);
        CondensedCell[] elements = new CondensedCell[ownCells.length];
        Sweep sweep = discretisation.structure().sweep(ownCells, parallel);
        LoadSum loads = force.field() == null ? null : new LoadSum(discretisation, ownCells);
        if (loads == null) {
            Reach reach = data.terms().resistsMotion() ? Reach.VELOCITY : Reach.GRADIENT;
            discretisation.forKernels(ownCells, reach, parallel, (i, kernel) -> elements[i] = form.of(i, kernel));
        } else {
            sweep.run(parallel, discretisation.visiting(ownCells, Reach.VELOCITY, parallel, (i, kernel) -> {
                elements[i] = form.of(i, kernel);
                loads.add(i, elements[i], force.on(kernel));
            }));
        }
        Assembly assembly = new Assembly(discretisation, data, ownCells, sweep, elements, sliding, parallel);
        assembly.firstLoads.set(loads);
        return assembly;
    }

    /** The assembly of a problem that differs in its viscosity. Without further terms, only the cells' factors change. */
    public Assembly withViscosityOf(FlowData data, Parallel parallel) {
        return first.terms().scalesWithViscosity() && data.terms().scalesWithViscosity()
                ? new Assembly(discretisation, data, cells, sweep, elements, null, parallel)
                : of(discretisation, data, cells, parallel);
    }

    /** The problem that it was assembled for. */
    public FlowData problem() {
        return first;
    }

    public SaddleSystem system() {
        return system;
    }

    /** The mean viscosity in an own cell's matrix. */
    public double viscosity(int cell) {
        return viscosity[cell];
    }

    /** The coefficient of the mass form in an own cell's matrix. */
    public double resistance(int cell) {
        return coefficients.resistance(cell);
    }

    public Loads loads(FlowData data, Parallel parallel) {
        LoadSum known = data.equals(first) ? firstLoads.getAndSet(null) : null;
        BodyForce force = BodyForce.of(data, space.loadRule);
        SaddleVector whole = SaddleVector.zero(discretisation.structure());
        BoundaryValues boundary = discretisation.boundaryValues(data);
        force.addWeight(boundary, whole.velocity(), parallel);
        boundary.addLoads(whole.velocity(), parallel);
        bounded.addLoads(boundary, whole.velocity());
        system.sumOverRanks(whole.velocity());
        if (force.field() == null) {
            return new Loads(whole, CondensedCell.NO_LOAD, 0);
        }
        LoadSum ofCells = known != null ? known : cellLoads(force, parallel);
        system.sumOverRanks(ofCells.velocity);
        parallel.forEach(ofCells.velocity.length, 1 << 14, i -> whole.velocity()[i] += ofCells.velocity[i]);
        SaddleVector uneven = new SaddleVector(ofCells.velocity, whole.pressure());
        return new Loads(
                whole,
                ofCells.inner,
                Norms.of(system, system.structure().prescribed(), uneven, parallel)
                        .scaled());
    }

    /** What a force per unit volume adds to the right-hand side. */
    public double[] bodyLoad(VectorField force, Parallel parallel) {
        double[] load = cellLoads(new BodyForce(force, Vector3.ZERO), parallel).velocity;
        system.sumOverRanks(load);
        return load;
    }

    private LoadSum cellLoads(BodyForce force, Parallel parallel) {
        LoadSum sum = new LoadSum(discretisation, cells);
        sweep.run(
                parallel,
                discretisation.visiting(
                        cells, Reach.VELOCITY, parallel, (i, kernel) -> sum.add(i, elements[i], force.on(kernel))));
        return sum;
    }

    /** Returns the loads with one more on each own cell, over its kernel's unknowns. An empty one stands for none. */
    public Loads plus(Loads loads, IntFunction<double[]> further, Parallel parallel) {
        LoadSum sum = new LoadSum(discretisation, cells);
        sweep.run(parallel, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                sum.add(i, elements[i], further.apply(i));
            }
        });
        system.sumOverRanks(sum.velocity);
        Matrices.addScaled(1, loads.rightHandSide().velocity(), sum.velocity);
        Matrices.addScaled(1, loads.inner(), sum.inner);
        return new Loads(new SaddleVector(sum.velocity, loads.rightHandSide().pressure()), sum.inner, loads.uneven());
    }

    /** The inner unknowns of the own cell at a place, as {@link CondensedCell#recover} gives them. */
    double[] inner(int place, Loads loads, SaddleVector x) {
        int cell = cells[place];
        int count = loads.inner().length / cells.length;
        return elements[place].recover(
                Arrays.copyOfRange(loads.inner(), count * place, count * (place + 1)),
                Matrices.gather(x.velocity(), discretisation.elementUnknowns(cell)),
                x.pressure()[cell],
                system.matrices().factors()[cell]);
    }

    /** The same for these nodal values, with no load. */
    double[] unloaded(int place, double[] nodal) {
        return elements[place].recover(CondensedCell.NO_LOAD, nodal, 0, 1);
    }

    /** Completes a solution of the reduced system. It and its residual are taken over, and changed. */
    public FullSolution recover(FlowData data, Loads loads, SaddleVector x, SaddleVector residual, Parallel parallel) {
        BoundaryValues boundary = discretisation.boundaryValues(data);
        centrePressure(boundary.ownFaces(), x.pressure(), residual.velocity());
        int perCell = space.rotationMoments() + 1 + space.divergenceMoments();
        double[] inner = new double[Math.multiplyExact(perCell, space.mesh.cellCount())];
        forCells(parallel, i -> System.arraycopy(inner(i, loads, x), 0, inner, perCell * cells[i], perCell));
        space.periodic.spread(x.velocity());
        discretisation.serendipity().complete(x.velocity(), discretisation::frame, parallel);
        return new FullSolution(boundary, x.velocity(), inner, residual.velocity());
    }

    /** Recovers a flow and judges it, unless that is not wanted. */
    public SolvedPart solved(
            FlowData data, Loads loads, RefinedSolution result, int[] subdomains, boolean judged, Parallel parallel) {
        Balance balance = result.state().balance();
        boolean atRest = judged
                && LostDigits.of(discretisation, data, loads, result.state()).atRest();
        FullSolution solution = recover(data, loads, result.x(), result.state().residual(), parallel);
        return new SolvedPart(
                data,
                solution,
                subdomains,
                !judged
                        ? ErrorIndicator.unknown(subdomains.length)
                        : atRest
                                ? new ErrorIndicator(new double[subdomains.length], 0, 0)
                                : ErrorIndicator.of(solution, cells, balance.noise(), parallel));
    }

    /** Gives each closed basin a mean pressure of zero, and its boundary the reactions that go with it. */
    private void centrePressure(int[] boundaryFaces, double[] pressure, double[] residual) {
        PolyMesh mesh = space.mesh;
        Basins basins = discretisation.basins();
        if (IntStream.range(0, basins.count()).noneMatch(basins::isClosed)) {
            return;
        }
        int[] own = discretisation.rankPart().ownPieces().toArray();
        double[] volumes = new double[basins.count()];
        double[] means = new double[basins.count()];
        for (int cell : own) {
            volumes[basins.ofCell(cell)] += mesh.cellVolume(cell);
            means[basins.ofCell(cell)] += mesh.cellVolume(cell) * pressure[cell];
        }
        system.communicator().sum(volumes);
        system.communicator().sum(means);
        Arrays.setAll(means, basin -> basins.isClosed(basin) ? means[basin] / volumes[basin] : 0);
        for (int cell : own) {
            pressure[cell] -= means[basins.ofCell(cell)];
        }
        for (int face : boundaryFaces) {
            residual[3 * space.meanNode(face)] -= mesh.faceArea(face) * means[basins.ofFace(face)];
        }
    }

    void forCells(Parallel parallel, IntConsumer body) {
        parallel.forRanges(cells.length, CELLS_PER_TASK, (from, to) -> {
            for (int i = from; i < to; i++) {
                body.accept(i);
            }
        });
    }
}
