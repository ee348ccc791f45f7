package org.vemstokes.mesh;

import org.vemstokes.internal.collections.IntRows;

/**
 * A workspace that measures one loop of vertices at a time. The loop may be warped or non-convex. All arithmetic is on
 * differences from the mean of the vertices, so the distance from the origin costs no accuracy of its own.
 */
final class Polygon {
    private static final double SLIVER = 1e-3;

    private double[] local = new double[24];
    private int size;
    private double meanX;
    private double meanY;
    private double meanZ;
    private double normalX;
    private double normalY;
    private double normalZ;
    private double area;
    private double radius;
    private int farthest;

    void load(double[] xyz, IntRows loops, int loop) {
        size = loops.size(loop);
        if (local.length < 3 * size) {
            local = new double[3 * size];
        }
        centre(xyz, loops.items(), loops.from(loop));
        double[] p = local;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 3 * size - 3, b = 0; b < 3 * size; a = b, b += 3) {
            x += p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1];
            y += p[a + 2] * p[b] - p[a] * p[b + 2];
            z += p[a] * p[b + 1] - p[a + 1] * p[b];
        }
        area = Math.sqrt(x * x + y * y + z * z) / 2;
        if (area < SLIVER * radius * radius) {
            // Cancellation tilts a sliver's normal, and a tilt along its length would pass for a warp.
            double along = (x * p[farthest] + y * p[farthest + 1] + z * p[farthest + 2]) / (radius * radius);
            x -= along * p[farthest];
            y -= along * p[farthest + 1];
            z -= along * p[farthest + 2];
        }
        double length = Math.sqrt(x * x + y * y + z * z);
        normalX = x / length;
        normalY = y / length;
        normalZ = z / length;
    }

    private void centre(double[] xyz, int[] vertices, int from) {
        int origin = 3 * vertices[from];
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 0; i < size; i++) {
            int at = 3 * vertices[from + i];
            local[3 * i] = xyz[at] - xyz[origin];
            local[3 * i + 1] = xyz[at + 1] - xyz[origin + 1];
            local[3 * i + 2] = xyz[at + 2] - xyz[origin + 2];
            x += local[3 * i];
            y += local[3 * i + 1];
            z += local[3 * i + 2];
        }
        x /= size;
        y /= size;
        z /= size;
        double largest = -1;
        for (int i = 0; i < 3 * size; i += 3) {
            local[i] -= x;
            local[i + 1] -= y;
            local[i + 2] -= z;
            double squared = local[i] * local[i] + local[i + 1] * local[i + 1] + local[i + 2] * local[i + 2];
            if (squared > largest) {
                largest = squared;
                farthest = i;
            }
        }
        radius = Math.sqrt(largest);
        meanX = xyz[origin] + x;
        meanY = xyz[origin + 1] + y;
        meanZ = xyz[origin + 2] + z;
    }

    double area() {
        return area;
    }

    /** Twice the largest distance from the mean, which is between one and two diameters. */
    double span() {
        return 2 * radius;
    }

    Vector3 mean() {
        return new Vector3(meanX, meanY, meanZ);
    }

    Vector3 normal() {
        return new Vector3(normalX, normalY, normalZ);
    }

    /** The spacing of floating-point numbers at the vertices. */
    double rounding() {
        return Math.ulp(Math.max(Math.abs(meanX), Math.max(Math.abs(meanY), Math.abs(meanZ))) + 2 * radius);
    }

    /** Whether the polygon is no wider than the rounding of its coordinates. */
    boolean isDegenerate() {
        return !(area > radius * rounding());
    }

    boolean hasEdgeOfNoLength() {
        for (int a = 3 * size - 3, b = 0; b < 3 * size; a = b, b += 3) {
            if (local[a] == local[b] && local[a + 1] == local[b + 1] && local[a + 2] == local[b + 2]) {
                return true;
            }
        }
        return false;
    }

    /** The largest distance of a vertex from the mean plane. */
    double warp() {
        double warp = 0;
        for (int i = 0; i < 3 * size; i += 3) {
            warp = Math.max(warp, Math.abs(local[i] * normalX + local[i + 1] * normalY + local[i + 2] * normalZ));
        }
        return warp;
    }

    /** Whether the mean lies inside every edge by more than {@code height}, seen along the normal. */
    boolean fansOut(double height) {
        for (int a = 3 * size - 3, b = 0; b < 3 * size; a = b, b += 3) {
            double x = local[b] - local[a];
            double y = local[b + 1] - local[a + 1];
            double z = local[b + 2] - local[a + 2];
            if (!(twoAreas(a, b) > height * Math.sqrt(x * x + y * y + z * z))) {
                return false;
            }
        }
        return true;
    }

    /** The vertices in the mean plane, counter-clockwise, as u0, v0, u1, and so on. */
    double[] projected() {
        Vector3 normal = normal();
        Vector3 v = normal.cross(new Vector3(local[farthest], local[farthest + 1], local[farthest + 2]));
        v = v.times(1 / v.norm());
        Vector3 u = v.cross(normal);
        double[] plane = new double[2 * size];
        for (int i = 0; i < size; i++) {
            Vector3 point = new Vector3(local[3 * i], local[3 * i + 1], local[3 * i + 2]);
            plane[2 * i] = point.dot(u);
            plane[2 * i + 1] = point.dot(v);
        }
        return plane;
    }

    void writeNormal(double[] target, int at) {
        target[at] = normalX;
        target[at + 1] = normalY;
        target[at + 2] = normalZ;
    }

    void writeCentroid(double[] target, int at) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int a = 3 * size - 3, b = 0; b < 3 * size; a = b, b += 3) {
            double weight = twoAreas(a, b);
            x += weight * (local[a] + local[b]);
            y += weight * (local[a + 1] + local[b + 1]);
            z += weight * (local[a + 2] + local[b + 2]);
        }
        target[at] = meanX + x / (6 * area);
        target[at + 1] = meanY + y / (6 * area);
        target[at + 2] = meanZ + z / (6 * area);
    }

    /** Twice the signed area between the mean and two vertices. */
    private double twoAreas(int a, int b) {
        double[] p = local;
        return normalX * (p[a + 1] * p[b + 2] - p[a + 2] * p[b + 1])
                + normalY * (p[a + 2] * p[b] - p[a] * p[b + 2])
                + normalZ * (p[a] * p[b + 1] - p[a + 1] * p[b]);
    }
}
