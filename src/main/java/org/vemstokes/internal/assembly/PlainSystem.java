package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.SparseRows;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Vector3;

/**
 * The reduced system as other solvers expect it: free velocities first, then one pressure a cell, and prescribed
 * velocities moved to the right. Components are Cartesian, except at nodes that are only partly prescribed.
 */
public final class PlainSystem {
    private static final int PRESSURE_FIELD = 3;

    private final Discretisation discretisation;
    private final SaddleStructure structure;
    private final SaddleSystem system;
    private final SymmetricMatrix[] stored;
    private final int[] free;
    private final double[] rightHandSide;

    public PlainSystem(FlowData data, Scheme scheme, Consumer<String> warnings, Parallel parallel) {
        this.discretisation = Discretisation.of(data, scheme, warnings, parallel);
        requirePlain(data);
        this.structure = discretisation.structure();
        double[] prescribed = discretisation.prescribedValues(data, warnings, parallel);
        Assembly assembly = Assembly.of(discretisation, data, allCells(), parallel);
        this.system = assembly.system();
        this.stored = parallel.fill(
                new SymmetricMatrix[structure.cellCount()],
                cell -> system.matrices().operators()[cell].stored());
        this.free =
                structure.freeUnknowns(IntStream.range(0, structure.nodeCount()).toArray());
        SaddleVector b = system.residual(
                assembly.loads(data, parallel).rightHandSide(),
                new SaddleVector(prescribed, new double[structure.cellCount()]),
                parallel);
        double[] f = b.velocity();
        this.rightHandSide = vector(
                node -> discretisation.frame(node).fromComponents(f[3 * node], f[3 * node + 1], f[3 * node + 2]),
                cell -> b.pressure()[cell]);
    }

    private void requirePlain(FlowData data) {
        String refusal = "the system cannot be exported or assembled as plain matrices, ";
        if (data.terms().isNonlinear()) {
            throw new InvalidInputException(refusal + "for a rheology or a density makes it nonlinear");
        }
        List<Basins.Port> ports = discretisation.basins().ports();
        if (!ports.isEmpty()) {
            throw new InvalidInputException(refusal + "for the "
                    + (ports.get(0).in(data).isOpen() ? "resistance" : "flow rate") + " of \""
                    + ports.get(0).in(data).group() + "\" is an equation beyond them. Give that group a pressure");
        }
        if (data.conditions().stream().anyMatch(Condition.FreeBody.class::isInstance)) {
            throw new InvalidInputException(
                    refusal + "for a free body's motion has equations beyond them. Give it a velocity");
        }
        if (!discretisation.freeMotions.motions().isEmpty()) {
            throw new InvalidInputException(refusal + "for the boundary conditions leave a rigid motion free: "
                    + discretisation.freeMotions.motions().get(0).describe()
                    + ". Prescribe the velocity, no slip or partial slip on some part of the boundary");
        }
    }

    public int[] allCells() {
        return IntStream.range(0, structure.cellCount()).toArray();
    }

    public int velocityCount() {
        return free.length;
    }

    public double[] rightHandSide() {
        return rightHandSide.clone();
    }

    /** Lays out Cartesian vectors at the nodes and numbers on the cells as a vector of this system. */
    public double[] vector(IntFunction<Vector3> atNode, IntToDoubleFunction onCell) {
        double[] vector = new double[free.length + structure.cellCount()];
        Arrays.setAll(
                vector,
                i -> i < free.length
                        ? atNode.apply(free[i] / 3).dot(direction(free[i]))
                        : onCell.applyAsDouble(i - free.length));
        return vector;
    }

    /** The sum of some cells' matrices, given in rising order. */
    public SparseRows matrix(int[] cells, Parallel parallel) {
        int[] nodes = Arrays.stream(cells)
                .flatMap(cell -> Arrays.stream(structure.cellNodes()[cell]))
                .sorted()
                .toArray();
        IntIndex localNodes = new IntIndex();
        Arrays.stream(nodes).forEach(localNodes::add);
        int[] unknowns = structure.freeUnknowns(localNodes.keys());
        IntIndex rows = new IntIndex();
        Arrays.stream(unknowns).forEach(rows::add);
        int[][] cellRows = new int[cells.length][];
        Arrays.setAll(
                cellRows,
                i -> Arrays.stream(structure.cellUnknowns(cells[i]))
                        .map(rows::find)
                        .toArray());
        int[][] cellsOfRow = Buckets.invert(
                Arrays.stream(cellRows)
                        .map(list -> Arrays.stream(list).filter(row -> row >= 0).toArray())
                        .toArray(int[][]::new),
                unknowns.length);
        int order = unknowns.length + cells.length;
        SparseRows matrix = new SparseRows(new int[order][], new double[order][], new int[order], new int[order]);
        parallel.forRanges(order, 4096, (from, to) -> {
            RowSum sum = new RowSum(order);
            for (int row = from; row < to; row++) {
                boolean velocity = row < unknowns.length;
                for (int i : velocity ? cellsOfRow[row] : new int[] {row - unknowns.length}) {
                    addCellRow(cells[i], cellRows[i], unknowns.length + i, row, sum);
                }
                sum.moveTo(matrix, row);
                matrix.globalRows()[row] = velocity
                        ? Arrays.binarySearch(free, unknowns[row])
                        : free.length + cells[row - unknowns.length];
                matrix.fields()[row] = velocity ? unknowns[row] % 3 : PRESSURE_FIELD;
            }
        });
        return matrix;
    }

    private void addCellRow(int cell, int[] rows, int pressureRow, int row, RowSum sum) {
        int[] unknowns = structure.cellUnknowns(cell);
        SymmetricMatrix matrix = stored[cell];
        double factor = system.matrices().factors()[cell];
        double[] entries = new double[unknowns.length];
        if (row == pressureRow) {
            Arrays.setAll(entries, j -> structure.flux(cell, unknowns[j]));
        }
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] == row) {
                Vector3 cosines = cosines(unknowns[i]);
                for (int c = 0; c < 3; c++) {
                    int source = i - unknowns[i] % 3 + c;
                    if (cosines.get(c) != 0) {
                        for (int j = 0; j < entries.length; j++) {
                            entries[j] += cosines.get(c) * factor * matrix.get(source, j);
                        }
                        sum.add(pressureRow, cosines.get(c) * structure.flux(cell, unknowns[source]));
                    }
                }
            }
        }
        for (int j = 0; j < rows.length; j++) {
            if (rows[j] >= 0) {
                int first = j - unknowns[j] % 3;
                sum.add(
                        rows[j],
                        isCartesian(unknowns[j])
                                ? cosines(unknowns[j])
                                        .dot(Vector3.of(entries[first], entries[first + 1], entries[first + 2]))
                                : entries[j]);
            }
        }
    }

    /** An exported component in terms of its node's own. */
    private Vector3 cosines(int unknown) {
        return isCartesian(unknown)
                ? discretisation.frame(unknown / 3).toComponents(direction(unknown))
                : Frame.CARTESIAN.direction(unknown % 3);
    }

    private Vector3 direction(int unknown) {
        return (isCartesian(unknown) ? Frame.CARTESIAN : discretisation.frame(unknown / 3)).direction(unknown % 3);
    }

    private boolean isCartesian(int unknown) {
        return structure.freeCount(unknown / 3) == 3;
    }

    /** One row while it is summed. */
    private static final class RowSum {
        private final double[] values;
        private final boolean[] used;
        private IntList columns = new IntList();

        RowSum(int order) {
            values = new double[order];
            used = new boolean[order];
        }

        void add(int column, double value) {
            if (value != 0 && !used[column]) {
                used[column] = true;
                columns.add(column);
            }
            values[column] += value;
        }

        void moveTo(SparseRows matrix, int row) {
            int[] sorted = columns.toArray();
            Arrays.sort(sorted);
            matrix.columns()[row] = sorted;
            matrix.values()[row] = new double[sorted.length];
            for (int i = 0; i < sorted.length; i++) {
                matrix.values()[row][i] = values[sorted[i]];
                values[sorted[i]] = 0;
                used[sorted[i]] = false;
            }
            columns = new IntList();
        }
    }
}
