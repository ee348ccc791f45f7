package org.vemstokes.mesh;

import java.util.Map;

/** What is known of the cells beside their shape: their bodies, their regions and the user's arrays. */
record CellLabels(int bodyCount, int[] body, Map<String, int[]> regions, Map<String, double[]> arrays) {
    static CellLabels of(Topology topology, Map<String, int[]> regions, Map<String, double[]> arrays) {
        int[] body = new int[topology.cells().count()];
        return new CellLabels(topology.bodies().label(body), body, regions, arrays);
    }
}
