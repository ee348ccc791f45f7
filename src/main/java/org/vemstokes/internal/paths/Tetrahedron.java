package org.vemstokes.internal.paths;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The cone from a cell's apex, which is corner 0, over one triangle of a face. Its velocity is kept as the rates of its barycentric
 * coordinates, times its volume. Rate i on the side opposite corner i is minus a third of that side's area times the outward speed.
 */
final class Tetrahedron {
    /** The two corners of each node: the corners themselves, the middles of the face's sides, and those of the edges from the apex. */
    static final int[] FIRST = {0, 1, 2, 3, 1, 2, 3, 0, 0, 0};

    static final int[] SECOND = {0, 1, 2, 3, 2, 3, 1, 1, 2, 3};
    static final int NODES = 10;
    private static final int FIRST_SIDE = 4;
    private static final int FIRST_SPOKE = 7;

    final int face;
    final int triangle;
    final int[] vertices;
    final Vector3 apex;

    /** From the apex to the other corners. */
    private final Vector3[] spokes;

    private final int sense;

    /** Negative where the apex does not see the face. */
    final double volume;

    /** By corner from 1 on, the tetrahedron beyond the opposite side. */
    final Tetrahedron[] neighbours = new Tetrahedron[4];

    /** By rate and node: first its values there, and once {@link #finish finished} the coefficient of the node's two coordinates' product. */
    final double[] rates = new double[4 * NODES];

    /** Once finished, the largest rate, and whether no more than rounding goes through the face. */
    double steepest;

    boolean tight;

    /** The sense is 1 if the vertices run counter-clockwise from outside, and else -1. */
    Tetrahedron(PolyMesh mesh, Vector3 apex, int face, int triangle, int[] vertices, int sense) {
        this.face = face;
        this.triangle = triangle;
        this.vertices = vertices;
        this.apex = apex;
        this.sense = sense;
        this.spokes = Arrays.stream(vertices)
                .mapToObj(vertex -> mesh.vertex(vertex).minus(apex))
                .toArray(Vector3[]::new);
        this.volume = slope(1).dot(spokes[0]);
    }

    /** A coordinate's gradient, times the volume. */
    Vector3 slope(int corner) {
        return corner == 0
                ? spokes[1].minus(spokes[0]).cross(spokes[2].minus(spokes[0])).times(-sense / 6.0)
                : spokes[corner % 3].cross(spokes[(corner + 1) % 3]).times(sense / 6.0);
    }

    Vector3 point(double[] coordinates) {
        return apex.plus(combination(coordinates));
    }

    private Vector3 combination(double[] weights) {
        return spokes[0].times(weights[1]).plus(spokes[1].times(weights[2])).plus(spokes[2].times(weights[3]));
    }

    double[] coordinates(Vector3 point) {
        double[] coordinates = {1, 0, 0, 0};
        for (int corner = 1; corner < 4; corner++) {
            coordinates[corner] = slope(corner).dot(point.minus(apex)) / volume;
            coordinates[0] -= coordinates[corner];
        }
        return coordinates;
    }

    Vector3 velocity(double[] coordinates) {
        double[] sums = new double[4];
        for (int i = 0; i < rates.length; i++) {
            sums[i / NODES] += rates[i] * coordinates[FIRST[i % NODES]] * coordinates[SECOND[i % NODES]] / volume;
        }
        return combination(sums);
    }

    /** Takes the velocities at the nodes, but on the face these outward speeds. */
    void interpolate(IntFunction<Vector3> values, IntToDoubleFunction speeds) {
        Vector3[] slopes = {slope(0), slope(1), slope(2), slope(3)};
        for (int node = 0; node < NODES; node++) {
            Vector3 value = values.apply(node);
            for (int corner = 0; corner < 4; corner++) {
                rates[NODES * corner + node] = slopes[corner].dot(value);
            }
        }
        for (int node = 1; node < FIRST_SPOKE; node++) {
            double rate = -slopes[0].norm() * speeds.applyAsDouble(node - 1);
            // The rates sum to zero, and those of a node's own corners cross no side that it lies on.
            rates[NODES * FIRST[node] + node] -= (rate - rates[node]) / 2;
            rates[NODES * SECOND[node] + node] -= (rate - rates[node]) / 2;
            rates[node] = rate;
        }
    }

    /** The net flux out of it, before it is finished. */
    double outflow() {
        double sum = 0;
        for (int i = 0; i < rates.length; i++) {
            int node = i % NODES;
            sum -= node >= FIRST_SIDE && FIRST[node] != i / NODES && SECOND[node] != i / NODES ? rates[i] : 0;
        }
        return sum;
    }

    /** Sends more through the side opposite a corner from 1 on, and leaves the velocity on the face as it is. */
    void addOutflow(int corner, double flux) {
        for (int node = FIRST_SPOKE; node < NODES; node++) {
            if (SECOND[node] != corner) {
                rates[NODES * corner + node] -= flux / 2;
                rates[node] += flux / 2;
            }
        }
    }

    /** Once there is no net flux, the velocities along the three spokes take the rest of the divergence away. No side feels them. */
    void finish() {
        for (int i = 0; i < rates.length; i++) {
            int node = i % NODES;
            rates[i] = node < FIRST_SIDE
                    ? rates[i]
                    : 4 * rates[i] - rates[i - node + FIRST[node]] - rates[i - node + SECOND[node]];
        }
        for (int corner = 1; corner < 4; corner++) {
            double divergence = 0;
            for (int node = 0; node < NODES; node++) {
                divergence += (FIRST[node] == corner ? rates[NODES * SECOND[node] + node] : 0)
                        + (SECOND[node] == corner ? rates[NODES * FIRST[node] + node] : 0);
            }
            rates[FIRST_SPOKE - 1 + corner] -= divergence;
            rates[NODES * corner + FIRST_SPOKE - 1 + corner] += divergence;
        }
        double through = 0;
        for (int i = 0; i < rates.length; i++) {
            through = i >= 1 && i < FIRST_SPOKE ? Math.max(through, Math.abs(rates[i])) : through;
            steepest = Math.max(steepest, Math.abs(rates[i]));
        }
        tight = through <= 1e-10 * steepest;
    }
}
