package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Inversion;
import org.vemstokes.internal.parallel.Parallel;

/** The velocities at the vertices, extended linearly along edges and over faces. Each node has three unknowns, of which some may be idle. */
final class CoarseLevel {
    private static final int MOTIONS = 6;

    /** A product of two directions below this is rounding. */
    private static final double ORTHOGONAL = 1e-9;

    /** By vertex, its node here, or {@link FreeUnknowns#NONE}. */
    final int[] nodeOf;

    /** From the nodes' unknowns to the free ones. */
    final BlockMatrix prolongation;

    /** It is zero until the {@link Stars} have added the cells. */
    final BlockMatrix matrix;

    /** By vertex, the cells that have it. */
    final IntRows cellsAt;

    final int mostVerticesOfACell;

    private final FreeUnknowns free;
    private final Hints hints;
    private final int[] vertices;

    CoarseLevel(FreeUnknowns free, Hints hints, Parallel parallel) {
        this.free = free;
        this.hints = hints;
        this.vertices = Arrays.stream(free.vertices)
                .filter(vertex -> free.count(vertex) > 0)
                .toArray();
        this.nodeOf = new int[hints.vertexCount()];
        Arrays.fill(nodeOf, FreeUnknowns.NONE);
        for (int node = 0; node < vertices.length; node++) {
            nodeOf[vertices[node]] = node;
        }
        this.cellsAt = Inversion.of(free.cells.length, nodeOf.length, () -> this::listVertices, parallel);
        this.mostVerticesOfACell = (int) parallel.max(free.cells.length, 4096, this::countVertices);
        this.prolongation = BlockMatrix.of(free.count(), 3 * vertices.length, 1, 1, Interpolation::new, parallel);
        this.matrix = BlockMatrix.of(vertices.length, vertices.length, 3, 3, () -> this::addNeighbours, parallel);
    }

    private int countVertices(int cell) {
        int count = 0;
        for (int node : free.structure.cellNodes()[cell]) {
            count += node < nodeOf.length ? 1 : 0;
        }
        return count;
    }

    private void listVertices(int cell, IntList keys) {
        for (int node : free.structure.cellNodes()[cell]) {
            if (node < nodeOf.length) {
                keys.add(node);
            }
        }
    }

    private void addNeighbours(int index, BlockMatrix.Row row) {
        for (int i = cellsAt.from(vertices[index]); i < cellsAt.to(vertices[index]); i++) {
            for (int node : free.structure.cellNodes()[cellsAt.items()[i]]) {
                if (node < nodeOf.length && nodeOf[node] != FreeUnknowns.NONE) {
                    row.at(nodeOf[node]);
                }
            }
        }
    }

    private final class Interpolation implements BlockMatrix.RowWriter {
        private final int[] support = new int[hints.largestSupport()];
        private final double[] weights = new double[support.length];
        private final double[] own = new double[9];
        private final double[][] theirs = new double[support.length][9];
        private int node = -1;
        private int count;

        @Override
        public void write(int index, BlockMatrix.Row row) {
            int unknown = free.unknowns[index];
            if (node != unknown / 3) {
                moveTo(unknown / 3);
            }
            int along = unknown % 3 * 3;
            for (int i = 0; i < count; i++) {
                for (int c = 0; c < 3 && weights[i] != 0; c++) {
                    double[] axes = theirs[i];
                    double cosine = own[along] * axes[3 * c]
                            + own[along + 1] * axes[3 * c + 1]
                            + own[along + 2] * axes[3 * c + 2];
                    if (Math.abs(cosine) > ORTHOGONAL && !free.structure.prescribed()[3 * support[i] + c]) {
                        int at = row.at(3 * nodeOf[support[i]] + c);
                        row.values[at] += (float) (weights[i] * cosine);
                    }
                }
            }
        }

        private void moveTo(int next) {
            node = next;
            count = hints.support(node, support);
            hints.weights(node, weights);
            hints.directions(node, own);
            for (int i = 0; i < count; i++) {
                hints.directions(support[i], theirs[i]);
            }
        }
    }

    /** By unknown, its value in each rigid motion. */
    double[] rigidMotions(Parallel parallel) {
        double[] modes = new double[3 * MOTIONS * vertices.length];
        parallel.forRanges(3 * vertices.length, 1024, (from, to) -> {
            for (int i = from; i < to; i++) {
                int unknown = 3 * vertices[i / 3] + i % 3;
                for (int mode = 0; mode < MOTIONS && !free.structure.prescribed()[unknown]; mode++) {
                    modes[MOTIONS * i + mode] = hints.rigidMotions().value(mode, unknown);
                }
            }
        });
        return modes;
    }
}
