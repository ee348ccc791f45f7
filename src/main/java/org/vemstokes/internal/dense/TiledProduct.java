package org.vemstokes.internal.dense;

import java.util.Arrays;

/**
 * The packing and cache blocking of a matrix product around a register tile, after Goto and van de Geijn. A strip
 * of A stays in the first-level cache while a block of B streams from the second, and C is walked along its rows.
 */
abstract class TiledProduct {
    private static final int DEPTH = 192;
    private static final int HEIGHT = 768;
    private static final int WIDTH = 256;

    /** Room after a packed strip of A, into which the last vector of its last term may spill. */
    static final int SPILL = 2;

    private record Buffers(double[] a, double[] b, double[][] edge) {}

    private final int tileColumns;

    // A product never waits for another task, so a thread's buffers have one user at a time.
    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Buffers> buffers;

    TiledProduct(int tileColumns) {
        this.tileColumns = tileColumns;
        this.buffers = ThreadLocal.withInitial(() -> new Buffers(
                new double[HEIGHT / tileRows() * leftStride(DEPTH)],
                new double[DEPTH * WIDTH],
                new double[tileRows()][tileColumns]));
    }

    public abstract int tileRows();

    /** Adds the product of two packed strips to one full tile of C. */
    abstract void tile(int depth, double[] a, int aFrom, double[] b, int bFrom, double[][] c, int row, int column);

    /** Copies a row, one tile's width at a time, to places {@code stride} apart. */
    abstract void scatter(int tiles, double[] row, int from, double[] packed, int to, int stride);

    /** Scales a row and copies it, one tile's height at a time. It reads and writes {@link #SPILL} entries too many. */
    abstract void scatterScaled(int strips, double factor, double[] row, int from, double[] packed, int to, int stride);

    public final void multiply(Product product) {
        Buffers scratch = buffers.get();
        for (int k = 0; k < product.depth(); k += DEPTH) {
            int depth = Math.min(DEPTH, product.depth() - k);
            for (int i = 0; i < product.height(); i += HEIGHT) {
                int height = Math.min(HEIGHT, product.height() - i);
                if (product.transposed()) {
                    packColumns(product, k, depth, i, height, scratch.a);
                } else {
                    packRows(product, k, depth, i, height, scratch.a);
                }
                for (int j = product.firstColumn(i); j < product.width(); j += WIDTH) {
                    int width = Math.min(WIDTH, product.width() - j);
                    packRight(product.b().shifted(k, j), depth, width, scratch.b);
                    block(product, depth, i, height, j, width, scratch);
                }
            }
        }
    }

    private void block(Product product, int depth, int top, int height, int left, int width, Buffers scratch) {
        Block c = product.c();
        for (int i = 0; i < height; i += tileRows()) {
            int first = Math.max(0, product.firstColumn(top + i) - left) & -tileColumns;
            if (first >= width) {
                return;
            }
            strip(
                    depth,
                    i / tileRows() * leftStride(depth),
                    Math.min(tileRows(), height - i),
                    first,
                    width,
                    c.rows(),
                    c.row() + top + i,
                    c.column() + left,
                    scratch);
        }
    }

    private void strip(
            int depth, int aFrom, int rows, int first, int width, double[][] c, int row, int column, Buffers scratch) {
        for (int j = first; j < width; j += tileColumns) {
            if (rows == tileRows() && j + tileColumns <= width) {
                tile(depth, scratch.a, aFrom, scratch.b, j * depth, c, row, column + j);
            } else {
                int columns = Math.min(tileColumns, width - j);
                for (int r = 0; r < rows; r++) {
                    System.arraycopy(c[row + r], column + j, scratch.edge[r], 0, columns);
                }
                tile(depth, scratch.a, aFrom, scratch.b, j * depth, scratch.edge, 0, 0);
                for (int r = 0; r < rows; r++) {
                    System.arraycopy(scratch.edge[r], 0, c[row + r], column + j, columns);
                }
            }
        }
    }

    private int leftStride(int depth) {
        return depth * tileRows() + SPILL;
    }

    private void packColumns(Product product, int first, int depth, int top, int height, double[] packed) {
        Block a = product.a();
        for (int k = 0; k < depth; k++) {
            packTerm(
                    a.rows()[a.row() + first + k],
                    a.column() + top,
                    height,
                    product.factor(first + k),
                    packed,
                    k * tileRows(),
                    leftStride(depth));
        }
    }

    private void packTerm(double[] row, int from, int height, double factor, double[] packed, int offset, int stride) {
        int strips = Math.min(height + tileRows() - 1, row.length - from - SPILL) / tileRows();
        scatterScaled(strips, factor, row, from, packed, offset, stride);
        for (int i = strips * tileRows(); i < height; i++) {
            packed[offset + i / tileRows() * stride + i % tileRows()] = factor * row[from + i];
        }
    }

    private void packRows(Product product, int first, int depth, int top, int height, double[] packed) {
        Block a = product.a();
        for (int i = 0; i < height; i++) {
            double[] row = a.rows()[a.row() + top + i];
            int from = a.column() + first;
            int to = i / tileRows() * leftStride(depth) + i % tileRows();
            for (int k = 0; k < depth; k++) {
                packed[to + k * tileRows()] = product.factor(first + k) * row[from + k];
            }
        }
    }

    private void packRight(Block b, int depth, int width, double[] packed) {
        int tiles = width / tileColumns;
        int full = tiles * tileColumns;

        if (full < width) {
            Arrays.fill(packed, full * depth, (full + tileColumns) * depth, 0);
        }
        for (int k = 0; k < depth; k++) {
            double[] row = b.rows()[b.row() + k];
            scatter(tiles, row, b.column(), packed, k * tileColumns, depth * tileColumns);
            if (full < width) {
                System.arraycopy(row, b.column() + full, packed, full * depth + k * tileColumns, width - full);
            }
        }
    }
}
