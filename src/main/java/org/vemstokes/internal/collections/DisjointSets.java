package org.vemstokes.internal.collections;

import java.util.Arrays;

/** Union-find in which the caller chooses which root survives. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        parent = new int[size];
        for (int i = 0; i < size; i++) {
            parent[i] = i;
        }
    }

    public int root(int item) {
        int at = item;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    public void join(int survivor, int other) {
        parent[root(other)] = root(survivor);
    }

    /** Writes each item's set to {@code labels}, numbered in the order of their lowest items, and returns how many there are. */
    public int label(int[] labels) {
        Arrays.fill(labels, -1);
        int count = 0;
        for (int item = 0; item < parent.length; item++) {
            int root = root(item);
            if (labels[root] < 0) {
                labels[root] = count++;
            }
            labels[item] = labels[root];
        }
        return count;
    }
}
