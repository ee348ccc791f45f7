package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.vemstokes.internal.parallel.Parallel;

/** Runs of consecutive unknowns that lie in the same cells, and are eliminated together. */
public final class Nodes {
    private final int components;

    /** By node; both are empty if the nodes are strided. */
    private final int[] first;

    private final int[] nodeOf;

    /** By strided node, how many of its components it lacks. */
    private final byte[] dropped;

    private final boolean strided;

    private Nodes(int components, int[] first, int[] nodeOf, byte[] dropped) {
        this.components = components;
        this.first = first;
        this.nodeOf = nodeOf;
        this.dropped = dropped;
        this.strided = first.length == 0;
    }

    /** Unknown {@code components * node + c} is a node's component c. Those from its size on are in no cell, and count as prescribed. */
    public static Nodes strided(int components, int count, IntUnaryOperator size, Parallel parallel) {
        byte[] dropped = new byte[count];
        parallel.forEach(count, 4096, node -> dropped[node] = (byte) (components - size.applyAsInt(node)));
        return new Nodes(components, new int[0], new int[0], dropped);
    }

    /** Nodes of any sizes, from the first unknown of each and then the number of unknowns. */
    public static Nodes packed(int[] first) {
        int[] nodeOf = new int[first[first.length - 1]];
        for (int node = 0; node + 1 < first.length; node++) {
            Arrays.fill(nodeOf, first[node], first[node + 1], node);
        }
        return new Nodes(1, first, nodeOf, new byte[0]);
    }

    /** The components of the field that the unknowns stand for. */
    public int components() {
        return components;
    }

    public int count() {
        return strided ? dropped.length : first.length - 1;
    }

    public int first(int node) {
        return strided ? components * node : first[node];
    }

    public int end(int node) {
        return strided ? components * (node + 1) - dropped[node] : first[node + 1];
    }

    public int size(int node) {
        return end(node) - first(node);
    }

    public int of(int unknown) {
        return strided ? unknown / components : nodeOf[unknown];
    }
}
