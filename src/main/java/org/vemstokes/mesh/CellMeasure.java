package org.vemstokes.mesh;

import org.vemstokes.internal.collections.IntRows;

/**
 * Sums the volume and centroid of one cell at a time from signed tetrahedra, so convexity is not needed. A face counts
 * as the fan about the mean of its vertices. Everything is relative to one vertex of the cell.
 */
final class CellMeasure {
    private final double[] xyz;
    private final IntRows loops;
    private double originX;
    private double originY;
    private double originZ;
    private double sixVolumes;
    private double momentX;
    private double momentY;
    private double momentZ;
    private double twoAreas;
    private double reach;

    CellMeasure(double[] xyz, IntRows loops) {
        this.xyz = xyz;
        this.loops = loops;
    }

    /** A cell's volume over its largest face. */
    static double thickness(double[] xyz, Topology topology, int cell) {
        CellMeasure measure = new CellMeasure(xyz, topology.faces());
        measure.start(topology.cells().get(cell, 0));
        double largest = 0;
        for (int face : topology.cells().row(cell)) {
            double before = measure.twoAreas;
            measure.add(face, topology.owner()[face] != cell);
            largest = Math.max(largest, (measure.twoAreas - before) / 2);
        }
        return measure.volume() / largest;
    }

    void start(int anyLoop) {
        int origin = 3 * loops.get(anyLoop, 0);
        originX = xyz[origin];
        originY = xyz[origin + 1];
        originZ = xyz[origin + 2];
        sixVolumes = momentX = momentY = momentZ = twoAreas = reach = 0;
    }

    void add(int loop, boolean reversed) {
        int[] vertices = loops.items();
        int from = loops.from(loop);
        int to = loops.to(loop);
        double mx = 0;
        double my = 0;
        double mz = 0;
        for (int i = from; i < to; i++) {
            mx += xyz[3 * vertices[i]] - originX;
            my += xyz[3 * vertices[i] + 1] - originY;
            mz += xyz[3 * vertices[i] + 2] - originZ;
        }
        mx /= to - from;
        my /= to - from;
        mz /= to - from;
        double ax = xyz[3 * vertices[to - 1]] - originX - mx;
        double ay = xyz[3 * vertices[to - 1] + 1] - originY - my;
        double az = xyz[3 * vertices[to - 1] + 2] - originZ - mz;
        for (int i = from; i < to; i++) {
            double bx = xyz[3 * vertices[i]] - originX - mx;
            double by = xyz[3 * vertices[i] + 1] - originY - my;
            double bz = xyz[3 * vertices[i] + 2] - originZ - mz;
            double nx = ay * bz - az * by;
            double ny = az * bx - ax * bz;
            double nz = ax * by - ay * bx;
            double six = (reversed ? -1 : 1) * (nx * mx + ny * my + nz * mz);
            sixVolumes += six;
            momentX += six * (3 * mx + ax + bx);
            momentY += six * (3 * my + ay + by);
            momentZ += six * (3 * mz + az + bz);
            twoAreas += Math.sqrt(nx * nx + ny * ny + nz * nz);
            ax = bx;
            ay = by;
            az = bz;
        }
        reach = Math.max(reach, Math.abs(mx) + Math.abs(my) + Math.abs(mz));
    }

    double volume() {
        return sixVolumes / 6;
    }

    /** Whether the cell is no thicker than the rounding of its coordinates. */
    boolean isFlat() {
        double magnitude = Math.max(Math.abs(originX), Math.max(Math.abs(originY), Math.abs(originZ)));
        return !(Math.abs(volume()) > twoAreas / 2 * Math.ulp(magnitude + 4 * reach));
    }

    void writeCentroid(double[] target, int at) {
        target[at] = originX + momentX / (4 * sixVolumes);
        target[at + 1] = originY + momentY / (4 * sixVolumes);
        target[at + 2] = originZ + momentZ / (4 * sixVolumes);
    }
}
