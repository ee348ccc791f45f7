package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import java.util.function.Supplier;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.parallel.PerWorker;

/** A sparse matrix of dense blocks in single precision, kept in slabs of block rows that tasks fill and apply. Blocks are
 * single numbers, or have sides of 3 or 6. The right factor of a product has a width of 1 or 6. */
final class BlockMatrix {
    /** Block rows, one after another. A block's entries go by rows. */
    record Slab(int[] starts, int[] columns, float[] values) {}

    /** Adds one block row's entries to a {@link Row}. */
    @FunctionalInterface
    interface RowWriter {
        void write(int index, Row row);
    }

    /** The rows of a slab while they are summed. It belongs to one worker. */
    static final class Row {
        float[] values = new float[1024];

        private final int block;
        /** For each column, one more than its place in the slab when it was last met. */
        private final int[] places;

        private int[] columns = new int[1024];
        private int first;
        private int count;

        private Row(int block, int width) {
            this.block = block;
            this.places = new int[width];
        }

        /** Where the open row's block in a column starts in {@link #values}, which this may replace. */
        int at(int column) {
            int place = places[column] - 1;
            return place >= first && place < count && columns[place] == column ? place * block : append(column);
        }

        private int append(int column) {
            columns = count < columns.length ? columns : Arrays.copyOf(columns, 2 * count);
            values = (count + 1) * block <= values.length ? values : Arrays.copyOf(values, 2 * values.length);
            Arrays.fill(values, count * block, (count + 1) * block, 0);
            columns[count] = column;
            places[column] = ++count;
            return (count - 1) * block;
        }
    }

    final int rows;
    final int columns;
    final int height;
    final int width;

    /** A slab has two to this power of rows. */
    private final int shift;

    private final Slab[] slabs;

    private BlockMatrix(int rows, int columns, int height, int width) {
        this.rows = rows;
        this.columns = columns;
        this.height = height;
        this.width = width;
        this.shift = height == 1 ? 10 : height == 3 ? 7 : 4;
        this.slabs = new Slab[(rows + (1 << shift) - 1) >> shift];
    }

    /** Each worker asks for a writer of its own. */
    static BlockMatrix of(
            int rows, int columns, int height, int width, Supplier<RowWriter> writers, Parallel parallel) {
        BlockMatrix matrix = new BlockMatrix(rows, columns, height, width);
        PerWorker<Row> sums = new PerWorker<>(parallel, () -> new Row(height * width, columns));
        PerWorker<RowWriter> own = new PerWorker<>(parallel, writers);
        parallel.forEachWorker(matrix.slabs.length, (worker, slab) -> {
            Row row = sums.get(worker);
            int from = slab << matrix.shift;
            int[] starts = new int[Math.min(1 << matrix.shift, rows - from) + 1];
            row.count = 0;
            for (int i = 1; i < starts.length; i++) {
                row.first = row.count;
                own.get(worker).write(from + i - 1, row);
                starts[i] = row.count;
            }
            matrix.slabs[slab] = new Slab(
                    starts, Arrays.copyOf(row.columns, row.count), Arrays.copyOf(row.values, row.count * row.block));
        });
        return matrix;
    }

    int slabCount() {
        return slabs.length;
    }

    int firstRow(int slab) {
        return slab << shift;
    }

    Slab slab(int row) {
        return slabs[row >> shift];
    }

    /** Where a row starts in its slab. */
    int from(int row) {
        return slab(row).starts[row & ((1 << shift) - 1)];
    }

    int to(int row) {
        return slab(row).starts[(row & ((1 << shift) - 1)) + 1];
    }

    /** Where a block that the row has starts in its slab's values. */
    int find(int row, int column) {
        int[] listed = slab(row).columns;
        int place = from(row);
        while (listed[place] != column) {
            place++;
        }
        return place * height * width;
    }

    /** {@code y = A x}, or with {@code keep} of 1 {@code y += A x}. */
    void multiply(float[] x, float keep, float[] y, Parallel parallel) {
        parallel.forEach(slabs.length, index -> {
            int first = height * (index << shift);
            if (width == 1) {
                multiplyScalars(slabs[index], x, keep, y, first);
            } else {
                for (int part = 0; part < height; part += 3) {
                    multiplyTriples(slabs[index], part, x, keep, y, first + part);
                }
            }
        });
    }

    private static void multiplyScalars(Slab slab, float[] x, float keep, float[] y, int first) {
        int[] starts = slab.starts;
        int[] columns = slab.columns;
        float[] values = slab.values;
        for (int row = 0, i = 0; row + 1 < starts.length; row++) {
            float sum = 0;
            // An inequality would have the compiler unroll this loop, which is too short for that.
            for (int end = starts[row + 1]; i != end; i++) {
                sum += values[i] * x[columns[i]];
            }
            y[first + row] = keep * y[first + row] + sum;
        }
    }

    /** Three of each block's rows. */
    private void multiplyTriples(Slab slab, int part, float[] x, float keep, float[] y, int first) {
        for (int row = 0; row + 1 < slab.starts.length; row++) {
            multiplyTriple(slab, row, part * width, x, keep, y, first + row * height);
        }
    }

    private void multiplyTriple(Slab slab, int row, int offset, float[] x, float keep, float[] y, int target) {
        float[] a = slab.values;
        int w = width;
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        for (int i = slab.starts[row], end = slab.starts[row + 1]; i < end; i++) {
            int at = i * height * w + offset;
            int column = slab.columns[i] * w;
            float x0 = x[column];
            float x1 = x[column + 1];
            float x2 = x[column + 2];
            if (w == 3) {
                s0 += a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2;
                s1 += a[at + 3] * x0 + a[at + 4] * x1 + a[at + 5] * x2;
                s2 += a[at + 6] * x0 + a[at + 7] * x1 + a[at + 8] * x2;
            } else {
                float x3 = x[column + 3];
                float x4 = x[column + 4];
                float x5 = x[column + 5];
                s0 += a[at] * x0 + a[at + 1] * x1 + a[at + 2] * x2 + (a[at + 3] * x3 + a[at + 4] * x4 + a[at + 5] * x5);
                s1 += a[at + 6] * x0
                        + a[at + 7] * x1
                        + a[at + 8] * x2
                        + (a[at + 9] * x3 + a[at + 10] * x4 + a[at + 11] * x5);
                s2 += a[at + 12] * x0
                        + a[at + 13] * x1
                        + a[at + 14] * x2
                        + (a[at + 15] * x3 + a[at + 16] * x4 + a[at + 17] * x5);
            }
        }
        y[target] = keep * y[target] + s0;
        y[target + 1] = keep * y[target + 1] + s1;
        y[target + 2] = keep * y[target + 2] + s2;
    }

    BlockMatrix times(BlockMatrix right, Parallel parallel) {
        return of(
                rows,
                right.columns,
                height,
                right.width,
                () -> (index, row) -> addRowTimes(index, right, row),
                parallel);
    }

    /** Adds one of this matrix's rows times another matrix. */
    void addRowTimes(int index, BlockMatrix right, Row row) {
        Slab slab = slab(index);
        for (int i = from(index), end = to(index); i < end; i++) {
            right.addRow(slab.columns[i], slab.values, i * height * width, height, row);
        }
    }

    /** Adds a block of so many rows times one of this matrix's rows. */
    void addRow(int index, float[] left, int at, int leftHeight, Row row) {
        Slab slab = slab(index);
        for (int j = from(index), end = to(index); j < end; j++) {
            int target = row.at(slab.columns[j]);
            if (width == 1) {
                row.values[target] += left[at] * slab.values[j];
            } else {
                for (int i = 0; i < leftHeight; i++) {
                    addSix(left, at + i * height, slab.values, j * height * 6, row.values, target + 6 * i);
                }
            }
        }
    }

    /** Adds a row vector times one of this matrix's blocks, which are six wide. */
    void addSix(float[] left, int from, float[] right, int at, float[] sums, int target) {
        float s0 = sums[target];
        float s1 = sums[target + 1];
        float s2 = sums[target + 2];
        float s3 = sums[target + 3];
        float s4 = sums[target + 4];
        float s5 = sums[target + 5];
        for (int k = 0, b = at; k < height; k++, b += 6) {
            float factor = left[from + k];
            s0 += factor * right[b];
            s1 += factor * right[b + 1];
            s2 += factor * right[b + 2];
            s3 += factor * right[b + 3];
            s4 += factor * right[b + 4];
            s5 += factor * right[b + 5];
        }
        sums[target] = s0;
        sums[target + 1] = s1;
        sums[target + 2] = s2;
        sums[target + 3] = s3;
        sums[target + 4] = s4;
        sums[target + 5] = s5;
    }

    /** Each task gathers one slab of the transpose, from those of this matrix that reach into it. */
    BlockMatrix transposed(Parallel parallel) {
        BlockMatrix result = new BlockMatrix(columns, rows, width, height);
        int[][] reached = parallel.fill(new int[slabs.length][], index -> {
            IntIndex targets = new IntIndex();
            for (int column : slabs[index].columns) {
                targets.add(column >> result.shift);
            }
            return targets.keys();
        });
        int[][] sources = Buckets.invert(reached, result.slabs.length);
        parallel.forEach(
                sources.length,
                index -> result.slabs[index] = gathered(
                        sources[index], index << result.shift, Math.min(columns, (index + 1) << result.shift)));
        return result;
    }

    private Slab gathered(int[] sources, int from, int to) {
        int[] starts = new int[to - from + 1];
        for (int source : sources) {
            for (int column : slabs[source].columns) {
                if (column >= from && column < to) {
                    starts[column - from + 1]++;
                }
            }
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        int count = starts[to - from];
        Slab target = new Slab(starts, new int[count], new float[count * height * width]);
        int[] next = starts.clone();
        for (int source : sources) {
            Slab slab = slabs[source];
            for (int row = 0; row + 1 < slab.starts.length; row++) {
                for (int i = slab.starts[row]; i < slab.starts[row + 1]; i++) {
                    if (slab.columns[i] >= from && slab.columns[i] < to) {
                        int place = next[slab.columns[i] - from]++;
                        target.columns[place] = (source << shift) + row;
                        transposeBlock(slab.values, i * height * width, target.values, place * height * width);
                    }
                }
            }
        }
        return target;
    }

    private void transposeBlock(float[] source, int from, float[] target, int to) {
        for (int i = 0; i < height; i++) {
            for (int j = 0; j < width; j++) {
                target[to + j * height + i] = source[from + i * width + j];
            }
        }
    }
}
