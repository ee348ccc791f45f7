package org.vemstokes.internal.saddle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Elimination;
import org.vemstokes.internal.dense.Factor;
import org.vemstokes.internal.dense.Gauss;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.PackedFactor;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * A sparse direct solver for some cells of a saddle-point system. It eliminates everything but the kept nodes and,
 * where the cells have no open boundary, one constant pressure. With no kept nodes it solves the system outright,
 * with one pressure of each closed body at zero. The factors' columns for the kept nodes, often most of their
 * entries, are dropped once they have served the Schur complement; {@link Condensation} does without them.
 */
public final class Multifrontal {
    private static final long ENTRIES_PER_TASK = 50_000;

    private final int[] cells;
    private final List<Front> fronts;
    private final Front root;
    private final int closedSet;
    private final int largestFront;
    private final Elimination[] factors;

    /** By stage, the first and last front of each task. A stage needs only the stages before it. */
    private final int[][] stages;

    /** The symbolic phase. Only these cells' matrices are read. */
    public Multifrontal(SaddleStructure structure, CellMatrices matrices, int[] cells, int[] keptNodes) {
        this(structure, matrices, cells, keptNodes, new EliminationTree(structure, cells, keptNodes));
    }

    Multifrontal(SaddleStructure structure, CellMatrices matrices, int[] cells, int[] keptNodes, EliminationTree tree) {
        IntIndex local = new IntIndex();
        double[] compliance = new double[cells.length];
        for (int cell : cells) {
            compliance[local.add(cell)] = compliance(structure, matrices.diagonal(cell), cell);
        }
        EliminationPlan plan =
                new EliminationPlan(structure, cells, keptNodes, tree, cell -> compliance[local.find(cell)]);
        this.cells = cells;
        this.fronts = plan.fronts();
        this.root = fronts.get(fronts.size() - 1);
        this.closedSet = plan.closedSet();
        this.largestFront = largestOrder(fronts);
        this.factors = new Elimination[fronts.size()];
        List<IntList> tasks = new ArrayList<>();
        schedule(root, tasks);
        this.stages = tasks.stream().map(IntList::toArray).toArray(int[][]::new);
    }

    /** A small subtree is one task, and any other front is one. Returns the stage. */
    private static int schedule(Front front, List<IntList> tasks) {
        int stage = 0;
        Front first = front;
        if (front.entries() > ENTRIES_PER_TASK) {
            for (Front child : front.children()) {
                stage = Math.max(stage, 1 + schedule(child, tasks));
            }
        } else {
            while (!first.children().isEmpty()) {
                first = first.children().get(0);
            }
        }
        if (stage == tasks.size()) {
            tasks.add(new IntList());
        }
        tasks.get(stage).addAll(new int[] {first.index(), front.index()});
        return stage;
    }

    /** The vectors of a solve, which serve one caller at a time. */
    public final class Workspace {
        private final Parallel parallel;
        private final double[][] vectors = new double[fronts.size()][];
        private final double[] netFlux = new double[cells.length + 1];
        private final double[] pressure = new double[cells.length + 1];
        private final Factor.Scratch[] scratch;

        // The stage in hand. With these, the loops' bodies are made once.
        private int[] tasks = new int[0];
        private double[] velocity = new double[0];

        private final Parallel.Turns forward = (worker, task) -> {
            for (int index = tasks[2 * task]; index <= tasks[2 * task + 1]; index++) {
                forward(fronts.get(index), this, worker);
            }
        };

        private final Parallel.Turns backward = (worker, task) -> {
            for (int index = tasks[2 * task + 1]; index >= tasks[2 * task]; index--) {
                backward(fronts.get(index), this, worker);
            }
        };

        private void run(int[] stage, double[] vector, Parallel.Turns body) {
            tasks = stage;
            velocity = vector;
            parallel.forEachWorker(stage.length / 2, body);
        }

        private Workspace(Parallel parallel) {
            this.parallel = parallel;
            this.scratch = new Factor.Scratch[parallel.threads()];
            Arrays.setAll(scratch, worker -> new Factor.Scratch(0));
            Arrays.setAll(
                    vectors, index -> PackedFactor.vector(fronts.get(index).interior()));
        }
    }

    public Workspace workspace(Parallel parallel) {
        return new Workspace(parallel);
    }

    /** The doubles that a factorisation keeps, and the order of its largest front. */
    public record Size(long entries, int largestFront) {}

    public static Size size(SaddleStructure structure, int[] cells, int[] keptNodes, EliminationTree tree) {
        List<Front> fronts = new EliminationPlan(structure, cells, keptNodes, tree, cell -> 0).fronts();
        return new Size(fronts.get(fronts.size() - 1).entries(), largestOrder(fronts));
    }

    public Size size() {
        return new Size(root.entries(), largestFront);
    }

    /** Lets go of the factors. */
    public void clear() {
        Arrays.fill(factors, null);
    }

    /** The floating-point operations of the numeric phase. */
    public double flops() {
        return fronts.stream()
                .mapToDouble(
                        front -> (Math.pow(front.order(), 3) - Math.pow(front.order() - front.eliminated(), 3)) / 3)
                .sum();
    }

    private static int largestOrder(List<Front> fronts) {
        int largest = 0;
        for (Front front : fronts) {
            largest = Math.max(largest, front.order());
        }
        return largest;
    }

    // A net flux ends up as a source in one cell. In a stiff cell its energy would swamp the rest of the matrix.
    private static double compliance(SaddleStructure structure, double[] diagonal, int cell) {
        int[] unknowns = structure.cellUnknowns(cell);
        double sum = 0;
        for (int i = 0; i < unknowns.length; i++) {
            double weight = structure.fluxWeight(unknowns[i]);
            sum += weight == 0 ? 0 : weight * weight / Math.abs(diagonal[i]);
        }
        return sum;
    }

    /** Whether a constant pressure and a net-flux equation are left over. */
    public boolean isClosed() {
        return closedSet >= 0;
    }

    /** The numeric phase. The Schur complement's upper triangle is lent to {@code use}, which may overwrite it. */
    public void factor(CellMatrices matrices, Workspaces workspaces, Parallel parallel, Consumer<Block> use) {
        double[][] matrix = factor(root, matrices, workspaces, parallel);
        use.accept(new Block(matrix, root.eliminated(), root.eliminated()));
        workspaces.giveBack(matrix);
    }

    private double[][] factor(Front front, CellMatrices matrices, Workspaces workspaces, Parallel parallel) {
        SymmetricMatrix[] updates = new SymmetricMatrix[front.children().size()];
        forChildren(front, parallel, i -> {
            Front child = front.children().get(i);
            double[][] below = factor(child, matrices, workspaces, parallel);
            int pivots = child.eliminated();
            updates[i] = workspaces.setAside(new Block(below, pivots, pivots), child.order() - pivots);
            workspaces.giveBack(below);
        });
        parallel.checkpoint();
        double[][] matrix = workspaces.zeroed(front.order(), largestFront);
        for (int i = 0; i < updates.length; i++) {
            extendAdd(updates[i], front.childPlaces()[i], matrix, parallel);
            workspaces.giveBack(updates[i]);
        }
        addCells(front, matrices, matrix);
        Cholesky.eliminate(
                matrix, front.order(), front.pivots().length, front.merges().size(), parallel);
        factors[front.index()] = new PackedFactor(
                matrix, front.interior(), front.pivots().length, front.merges().size());
        return matrix;
    }

    /** The numeric phase with a further matrix on each cell's free rows, which need not be symmetric. It is for a system with no kept nodes. */
    public void factor(CellMatrices matrices, IntFunction<double[][]> further, Parallel parallel) {
        double[][] unused = factor(root, matrices, further, parallel);
    }

    /** Returns the Schur complement. */
    private double[][] factor(Front front, CellMatrices matrices, IntFunction<double[][]> further, Parallel parallel) {
        double[][][] updates = new double[front.children().size()][][];
        forChildren(front, parallel, i -> updates[i] = factor(front.children().get(i), matrices, further, parallel));
        parallel.checkpoint();
        double[][] matrix = Matrices.zeros(front.order(), front.order());
        addCells(front, matrices, matrix);
        Matrices.mirror(Block.of(matrix), front.order());
        for (int i = 0; i < front.cells().length; i++) {
            addAt(
                    further.apply(front.cells()[i]),
                    Arrays.stream(front.cellPlaces()[i])
                            .filter(place -> place >= 0)
                            .toArray(),
                    matrix);
        }
        for (int i = 0; i < updates.length; i++) {
            addAt(updates[i], front.childPlaces()[i], matrix);
        }
        int pivots = front.eliminated();
        factors[front.index()] = new Gauss(matrix, front.order(), pivots, parallel);
        return Matrices.copy(new Block(matrix, pivots, pivots), front.order() - pivots, front.order() - pivots);
    }

    private static void addAt(double[][] part, int[] places, double[][] matrix) {
        for (int i = 0; i < places.length; i++) {
            double[] row = matrix[places[i]];
            for (int j = 0; j < places.length; j++) {
                row[places[j]] += part[i][j];
            }
        }
    }

    /** Adds the cells' matrices and the merges' fluxes to the upper triangle. */
    private static void addCells(Front front, CellMatrices matrices, double[][] matrix) {
        for (int i = 0; i < front.cells().length; i++) {
            int cell = front.cells()[i];
            matrices.operators()[cell].stored().addTo(matrices.factors()[cell], matrix, front.cellPlaces()[i]);
        }
        int row = front.pivots().length;
        for (Front.Merge merge : front.merges()) {
            for (int i = 0; i < merge.places().length; i++) {
                int place = merge.places()[i];
                matrix[Math.min(row, place)][Math.max(row, place)] = merge.weights()[i];
            }
            row++;
        }
    }

    private static void extendAdd(SymmetricMatrix update, int[] places, double[][] matrix, Parallel parallel) {
        parallel.forRanges(places.length, 512, (from, to) -> {
            for (int i = from; i < to; i++) {
                update.extendAddRow(i, places, matrix);
            }
        });
    }

    private static void forChildren(Front front, Parallel parallel, IntConsumer body) {
        if (front.entries() > ENTRIES_PER_TASK) {
            parallel.forEach(front.children().size(), body);
        } else {
            for (int i = 0; i < front.children().size(); i++) {
                body.accept(i);
            }
        }
    }

    /**
     * Solves for the eliminated unknowns and the cells' pressures, with the kept unknowns at zero. Only those entries
     * are read and written, and the two vectors may be the same.
     *
     * @return the right-hand side of the net-flux equation that is left over, or zero
     */
    public double solve(SaddleVector rightHandSide, double constantPressure, SaddleVector solution, Workspace work) {
        for (int i = 0; i < cells.length; i++) {
            work.netFlux[i] = rightHandSide.pressure()[cells[i]];
        }
        for (int[] tasks : stages) {
            work.run(tasks, rightHandSide.velocity(), work.forward);
        }
        Arrays.fill(work.pressure, 0);
        if (isClosed()) {
            work.pressure[closedSet] = constantPressure;
        }
        for (int stage = stages.length - 1; stage >= 0; stage--) {
            work.run(stages[stage], solution.velocity(), work.backward);
        }
        for (int i = 0; i < cells.length; i++) {
            solution.pressure()[cells[i]] = work.pressure[i];
        }
        return isClosed() ? work.netFlux[closedSet] : 0;
    }

    /** Copies the entries that {@link #solve} reads. */
    void copy(SaddleVector source, SaddleVector target) {
        for (int index = 0; index < factors.length; index++) {
            for (int unknown : fronts.get(index).pivots()) {
                target.velocity()[unknown] = source.velocity()[unknown];
            }
        }
        for (int cell : cells) {
            target.pressure()[cell] = source.pressure()[cell];
        }
    }

    private void forward(Front front, Workspace work, int worker) {
        double[] x = work.vectors[front.index()];
        double[] netFlux = work.netFlux;
        Arrays.fill(x, 0);
        int row = 0;
        for (int unknown : front.pivots()) {
            x[row++] = work.velocity[unknown];
        }
        for (int i = 0; i < front.merges().size(); i++) {
            Front.Merge merge = front.merges().get(i);
            x[row++] = netFlux[merge.absorbed()];
            if (merge.survivor() < cells.length) {
                netFlux[merge.survivor()] += netFlux[merge.absorbed()];
            }
        }
        for (int i = 0; i < front.childPlaces().length; i++) {
            Front child = front.children().get(i);
            int[] places = front.childPlaces()[i];
            double[] below = work.vectors[child.index()];
            int first = child.eliminated();
            for (int j = first; j < child.interior(); j++) {
                x[places[j - first]] += below[j];
            }
        }
        factors[front.index()].forward(x, work.scratch[worker]);
    }

    private void backward(Front front, Workspace work, int worker) {
        double[] x = work.vectors[front.index()];
        double[] pressure = work.pressure;
        factors[front.index()].backward(x, work.scratch[worker]);
        int[] pivots = front.pivots();
        for (int i = 0; i < pivots.length; i++) {
            work.velocity[pivots[i]] = x[i];
        }
        for (int i = front.merges().size() - 1; i >= 0; i--) {
            Front.Merge merge = front.merges().get(i);
            pressure[merge.absorbed()] = pressure[merge.survivor()] + x[pivots.length + i];
        }
        for (int i = 0; i < front.childPlaces().length; i++) {
            Front child = front.children().get(i);
            int[] places = front.childPlaces()[i];
            double[] below = work.vectors[child.index()];
            int first = child.eliminated();
            for (int j = first; j < child.interior(); j++) {
                below[j] = x[places[j - first]];
            }
        }
    }
}
