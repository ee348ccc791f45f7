package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.geometry.PeriodicFaces;

/**
 * The nodes that periodic faces make one. One of them, the original, holds the unknowns of all. An image face has its
 * original's major axis and the opposite minor one, so their moments differ at most in sign.
 */
public final class PeriodicNodes {
    private final VirtualSpace space;
    private final List<PeriodicFaces> periods;

    private final int[] originals;
    private final int[] partners;

    PeriodicNodes(VirtualSpace space, List<PeriodicFaces> periods) {
        this.space = space;
        this.periods = periods;

        this.originals = new int[periods.isEmpty() ? 0 : space.nodeCount()];
        this.partners = new int[periods.isEmpty() ? 0 : space.mesh.faceCount()];
        Arrays.fill(partners, -1);
        DisjointSets same = new DisjointSets(originals.length);
        for (PeriodicFaces pairs : periods) {
            for (int i = 0; i < pairs.faces().length; i++) {
                partners[pairs.faces()[i]] = pairs.images()[i];
                partners[pairs.images()[i]] = pairs.faces()[i];
                int[] nodes = space.faceNodes(pairs.faces()[i]);
                int[] images = space.faceNodes(pairs.images()[i]);
                int points = nodes.length - space.nodesPerFace();
                for (int j = 0; j < nodes.length; j++) {
                    same.join(
                            nodes[j],
                            images[j < points ? Math.floorMod(pairs.turns()[i] * space.degree - j, points) : j]);
                }
            }
        }
        Arrays.setAll(originals, same::root);
    }

    public List<PeriodicFaces> periods() {
        return periods;
    }

    /** The node that holds this one's unknowns. */
    public int original(int node) {
        return originals.length == 0 ? node : originals[node];
    }

    /** The distinct originals of a cell's nodes, in their order. */
    public int[] cellNodes(int cell, IntIndex scratch) {
        space.numberNodes(cell, scratch, place -> {});
        int[] nodes = scratch.keys();
        return periods.isEmpty()
                ? nodes
                : Arrays.stream(nodes).map(this::original).distinct().toArray();
    }

    /** The face a period away, or -1. */
    public int partner(int face) {
        return partners.length == 0 ? -1 : partners[face];
    }

    public boolean isImage(int face) {
        return original(space.meanNode(face)) != space.meanNode(face);
    }

    /** The cell on the other side of a face, be it a period away, or -1. */
    public int cellBeyond(int face) {
        return partner(face) < 0 ? space.mesh.faceNeighbour(face) : space.mesh.faceOwner(partner(face));
    }

    /** The frame in which a node has the same components as its original has in this one. */
    public Frame frame(int node, Frame original) {
        boolean odd = !space.isPoint(node)
                && space.planar.exponent((node - space.meanNode(0)) % space.nodesPerFace(), 1) % 2 == 1;
        return odd && original(node) != node
                ? new Frame(
                        original.first().times(-1),
                        original.second().times(-1),
                        original.third().times(-1))
                : original;
    }

    /** Copies the components of each original to its images. */
    public void spread(double[] components) {
        for (int node = 0; node < originals.length; node++) {
            System.arraycopy(components, 3 * originals[node], components, 3 * node, 3);
        }
    }
}
