package org.vemstokes.internal.unassembled;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;

/** One subdomain's checked matrix and its graph, whose vertices are the local nodes and then the local pressures. */
final class LocalMatrix {
    private static final double ASYMMETRY = 1e-12;

    final Matrix matrix;
    final int[] map;
    final double[] diagonal;
    /** For each row, whether it has an entry off the diagonal. */
    final boolean[] coupled;
    /** The global number of each local node. */
    final int[] nodes;
    /** The row of each local pressure. */
    final int[] pressureRows;
    /** The row of each component of each local node, or -1. */
    final int[] rowOf;
    /** For each vertex its neighbours, rising. */
    final int[][] neighbours;

    private final int index;
    private final Layout layout;

    LocalMatrix(int index, Matrix matrix, int[] map, Layout layout) {
        this.index = index;
        this.matrix = matrix;
        this.map = map;
        this.layout = layout;
        checkMap();
        int size = layout.blockSize();
        IntIndex local = new IntIndex();
        int[] vertexOf = new int[map.length];
        Arrays.setAll(vertexOf, row -> isPressure(row) ? -1 : local.add(map[row] / size));
        this.nodes = local.keys();
        this.pressureRows =
                IntStream.range(0, map.length).filter(this::isPressure).toArray();
        for (int i = 0; i < pressureRows.length; i++) {
            vertexOf[pressureRows[i]] = nodes.length + i;
        }
        this.rowOf = new int[size * nodes.length];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < map.length; row++) {
            if (!isPressure(row)) {
                rowOf[size * vertexOf[row] + map[row] % size] = row;
            }
        }
        this.diagonal = new double[map.length];
        Arrays.setAll(diagonal, row -> matrix.get(row, row));
        this.coupled = new boolean[map.length];
        this.neighbours = readGraph(vertexOf);
    }

    boolean isPressure(int row) {
        return map[row] >= layout.firstPressure();
    }

    private void checkMap() {
        if (map.length == 0 || matrix.numRows() != map.length || matrix.numColumns() != map.length) {
            throw refusal("its matrix is " + matrix.numRows() + " by " + matrix.numColumns() + ", and its map has "
                    + map.length + " entries; all three must be equal and positive");
        }
        IntIndex seen = new IntIndex();
        for (int row = 0; row < map.length; row++) {
            if (map[row] < 0 || map[row] >= layout.order()) {
                throw refusal(
                        "its map sends row " + row + " to " + map[row] + ", outside 0 to " + (layout.order() - 1));
            }
            int first = seen.add(map[row]);
            if (first != row) {
                throw refusal("its map sends both row " + first + " and row " + row + " to " + map[row]);
            }
        }
    }

    private int[][] readGraph(int[] vertexOf) {
        IntList[] lists = new IntList[nodes.length + pressureRows.length];
        Arrays.setAll(lists, vertex -> new IntList());
        for (MatrixEntry entry : matrix) {
            int row = entry.row();
            int column = entry.column();
            double value = entry.get();
            if (value != 0) {
                check(row, column, value);
                coupled[row] |= row != column;
                coupled[column] |= row != column;
                if (vertexOf[row] != vertexOf[column]) {
                    // Both ways, since a symmetric matrix type may list one triangle only.
                    lists[vertexOf[row]].add(vertexOf[column]);
                    lists[vertexOf[column]].add(vertexOf[row]);
                }
            }
        }
        return Arrays.stream(lists)
                .map(list -> Arrays.stream(list.toArray()).sorted().distinct().toArray())
                .toArray(int[][]::new);
    }

    private void check(int row, int column, double value) {
        if (!Double.isFinite(value)) {
            throw refusal(entry(row, column));
        }
        if (isPressure(row) && isPressure(column)) {
            throw refusal("the block of the pressures must be zero, but " + entry(row, column));
        }
        if (row == column && value < 0) {
            throw refusal("its matrix must be positive semidefinite, but " + entry(row, column));
        }
        double scale = Math.max(Math.abs(value), Math.sqrt(Math.abs(diagonal[row] * diagonal[column])));
        if (Math.abs(value - matrix.get(column, row)) > ASYMMETRY * scale) {
            throw refusal("its matrix is not symmetric: " + entry(row, column) + " and " + entry(column, row));
        }
    }

    private String entry(int i, int j) {
        return "entry (" + i + ", " + j + ") is " + matrix.get(i, j);
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException("subdomain " + index + ": " + cause);
    }
}
