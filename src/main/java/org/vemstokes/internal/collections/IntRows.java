package org.vemstokes.internal.collections;

import java.util.Arrays;

/** Rows of integers of any length, stored one after another. The arrays may be longer than the rows need. */
public record IntRows(int count, int[] start, int[] items) {
    public int from(int row) {
        return start[row];
    }

    public int to(int row) {
        return start[row + 1];
    }

    public int size(int row) {
        return start[row + 1] - start[row];
    }

    public int get(int row, int i) {
        return items[start[row] + i];
    }

    public int[] row(int row) {
        return Arrays.copyOfRange(items, start[row], start[row + 1]);
    }

    public int itemCount() {
        return start[count];
    }

    /** Collects rows item by item. */
    public static final class Builder {
        private final IntList start = new IntList();
        private final IntList items = new IntList();

        public Builder() {
            start.add(0);
        }

        public void add(int item) {
            items.add(item);
        }

        /** Closes the open row and returns its number. */
        public int endRow() {
            start.add(items.size());
            return count() - 1;
        }

        public int addRow(int... row) {
            for (int item : row) {
                items.add(item);
            }
            return endRow();
        }

        public int count() {
            return start.size() - 1;
        }

        /** The rows so far, without a copy. Rows added later do not disturb them. */
        public IntRows view() {
            return new IntRows(count(), start.backingArray(), items.backingArray());
        }

        public IntRows build() {
            return new IntRows(count(), start.toArray(), items.toArray());
        }
    }
}
