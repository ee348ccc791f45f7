package org.vemstokes.internal.io.curves;

import org.vemstokes.mesh.MeshBuilder;

/** How a format numbers the middles of a second-order cell's edges, and what to say of the cells whose further nodes are lost. */
public final class EdgeMiddles {
    private int cells;
    private int lost;

    /** Takes a cell's nodes. {@code edges} has two digits for the corners of each node after the corners, and is empty if the cell is not of second order. */
    public void add(int[] nodes, int corners, String edges, MeshBuilder builder) {
        cells++;
        lost += nodes.length > corners && edges.isEmpty() ? 1 : 0;
        for (int i = 0; i < edges.length(); i += 3) {
            builder.addEdgeMiddle(
                    nodes[edges.charAt(i) - '0'], nodes[edges.charAt(i + 1) - '0'], nodes[corners + i / 3]);
        }
    }

    public void finish(MeshBuilder builder) {
        if (lost > 0) {
            builder.addNotice("Read higher-order cells by their corners only, with straight edges (" + lost + " of "
                    + cells + " cells). Those of second order keep their curves.");
        }
    }
}
