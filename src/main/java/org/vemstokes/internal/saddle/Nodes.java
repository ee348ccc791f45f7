package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Runs of consecutive unknowns that lie in the same cells, and are eliminated together. */
public final class Nodes {
    private final int components;
    private final int[] first;
    private final int[] end;
    private final int[] nodeOf;

    private Nodes(int components, int[] first, int[] end) {
        this.components = components;
        this.first = first;
        this.end = end;
        this.nodeOf = new int[first[end.length]];
        for (int node = 0; node < end.length; node++) {
            Arrays.fill(nodeOf, first[node], first[node + 1], node);
        }
    }

    /** Unknown {@code components * node + c} is a node's component c. Those from its size on are in no cell, and count as prescribed. */
    public static Nodes strided(int components, int count, IntUnaryOperator size) {
        int[] first = new int[count + 1];
        int[] end = new int[count];
        Arrays.setAll(first, node -> components * node);
        Arrays.setAll(end, node -> first[node] + size.applyAsInt(node));
        return new Nodes(components, first, end);
    }

    /** Nodes of any sizes, from the first unknown of each and then the number of unknowns. */
    public static Nodes packed(int[] first) {
        return new Nodes(1, first, Arrays.copyOfRange(first, 1, first.length));
    }

    /** The components of the field that the unknowns stand for. */
    public int components() {
        return components;
    }

    public int count() {
        return end.length;
    }

    public int first(int node) {
        return first[node];
    }

    public int end(int node) {
        return end[node];
    }

    public int size(int node) {
        return end[node] - first[node];
    }

    public int of(int unknown) {
        return nodeOf[unknown];
    }
}
