package org.vemstokes.internal.paths;

import org.vemstokes.mesh.Vector3;

/**
 * Where a particle went. Positions go on across periodic faces, as in the endless medium.
 *
 * @param points three coordinates and the time of each; only the first and the last unless the path was kept
 * @param exit the problem's face that it left through, or -1
 */
public record Track(double[] points, int exit) {
    public int count() {
        return points.length / 4;
    }

    public Vector3 point(int index) {
        return Vector3.of(points[4 * index], points[4 * index + 1], points[4 * index + 2]);
    }

    public double time(int index) {
        return points[4 * index + 3];
    }
}
