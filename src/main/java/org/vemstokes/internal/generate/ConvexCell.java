package org.vemstokes.internal.generate;

import java.util.Arrays;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/**
 * A workspace that clips the unit cube down to one seed's Voronoi cell. Each vertex is the meeting of three planes and
 * has three edges; edge k lies in its planes k and k + 1 and runs counter-clockwise around the former. A plane comes
 * from a generator: another seed, or {@code ~wall}. Positions are relative to the seed.
 */
final class ConvexCell {
    /**
     * A finished cell.
     *
     * @param xyz the absolute positions of its vertices
     * @param vertexGenerators three for each vertex, in rising order
     * @param faces outward loops of those vertices
     * @param faceGenerators one for each face
     */
    record Shape(double[] xyz, int[] vertexGenerators, IntRows faces, int[] faceGenerators) {}

    private final double[] seed = new double[3];
    private final IntList generators = new IntList();
    private double[] position = new double[3 * 128];
    private int[] plane = new int[3 * 128];
    private int[] adjacent = new int[3 * 128];
    private double[] excess = new double[128];
    private int[] alive = new int[128];
    private int[] vertexOfPlane = new int[64];
    private int created;
    private int aliveCount;
    private double squaredRadius;
    private boolean sound;

    void reset(double[] seeds, int index) {
        System.arraycopy(seeds, 3 * index, seed, 0, 3);
        generators.truncate(0);
        for (int wall = 0; wall < 6; wall++) {
            generators.add(~wall);
        }
        for (int corner = 0; corner < 8; corner++) {
            int turn = Integer.bitCount(corner) % 2 == 0 ? 1 : 2;
            for (int k = 0; k < 3; k++) {
                int axis = k * turn % 3;
                position[3 * corner + k] = ((corner >> k) & 1) - seed[k];
                plane[3 * corner + k] = 2 * axis + ((corner >> axis) & 1);
                adjacent[3 * corner + k] = corner ^ (1 << ((k + 2) * turn % 3));
            }
            alive[corner] = corner;
        }
        created = aliveCount = 8;
        squaredRadius = 3;
        sound = true;
    }

    /** No vertex is farther from the seed than the root of this. */
    double squaredRadius() {
        return squaredRadius;
    }

    /** False if rounding made a cut inconsistent, which takes five seeds on one sphere. */
    boolean isSound() {
        return sound;
    }

    /** Cuts off what is nearer to the other seed. */
    void clip(double[] seeds, int other) {
        double x = seeds[3 * other] - seed[0];
        double y = seeds[3 * other + 1] - seed[1];
        double z = seeds[3 * other + 2] - seed[2];
        double half = (x * x + y * y + z * z) / 2;
        int kept = aliveCount;
        for (int i = aliveCount - 1; i >= 0; i--) {
            int v = alive[i];
            excess[v] = x * position[3 * v] + y * position[3 * v + 1] + z * position[3 * v + 2] - half;
            if (excess[v] > 0) {
                alive[i] = alive[--kept];
                alive[kept] = v;
            }
        }
        if (kept < aliveCount && sound) {
            generators.add(other);
            cut(kept);
        }
    }

    /** Replaces the live vertices from {@code kept} on by new ones on the edges that leave them. */
    private void cut(int kept) {
        reserve(created + 3 * (aliveCount - kept));
        int first = created;
        for (int i = kept; i < aliveCount; i++) {
            for (int k = 0; k < 3; k++) {
                if (excess[adjacent[3 * alive[i] + k]] <= 0) {
                    addVertex(alive[i], k);
                }
            }
        }
        aliveCount = kept;
        for (int v = first; v < created; v++) {
            int next = vertexOfPlane[plane[3 * v + 1]];
            sound &= vertexOfPlane[plane[3 * v]] == v;
            adjacent[3 * v + 1] = next;
            adjacent[3 * next + 2] = v;
            alive[aliveCount++] = v;
        }
        double largest = 0;
        for (int i = 0; i < aliveCount; i++) {
            int at = 3 * alive[i];
            double squared = position[at] * position[at]
                    + position[at + 1] * position[at + 1]
                    + position[at + 2] * position[at + 2];
            if (squared > largest) {
                largest = squared;
            }
        }
        squaredRadius = largest;
    }

    private void addVertex(int outer, int k) {
        int inner = adjacent[3 * outer + k];
        int v = created++;
        double t = excess[inner] / (excess[inner] - excess[outer]);
        for (int axis = 0; axis < 3; axis++) {
            double from = position[3 * inner + axis];
            position[3 * v + axis] = from + t * (position[3 * outer + axis] - from);
        }
        plane[3 * v] = plane[3 * outer + k];
        plane[3 * v + 1] = plane[3 * outer + (k == 2 ? 0 : k + 1)];
        plane[3 * v + 2] = generators.size() - 1;
        adjacent[3 * v] = inner;
        adjacent[slot(inner, plane[3 * v + 1])] = v;
        vertexOfPlane[plane[3 * v]] = v;
    }

    private int slot(int vertex, int ofPlane) {
        return 3 * vertex + (plane[3 * vertex] == ofPlane ? 0 : plane[3 * vertex + 1] == ofPlane ? 1 : 2);
    }

    private void reserve(int vertices) {
        if (vertices > alive.length) {
            position = Arrays.copyOf(position, 6 * vertices);
            plane = Arrays.copyOf(plane, 6 * vertices);
            adjacent = Arrays.copyOf(adjacent, 6 * vertices);
            excess = Arrays.copyOf(excess, 2 * vertices);
            alive = Arrays.copyOf(alive, 2 * vertices);
        }
        if (generators.size() > vertexOfPlane.length) {
            vertexOfPlane = new int[2 * generators.size()];
        }
    }

    /** Writes the vector from the seed to the centroid. */
    void centroid(double[] offset) {
        markFaces();
        double[] p = position;
        double volume = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int i = 0; i < aliveCount; i++) {
            for (int b = 3 * alive[i], k = 0; k < 3; k++) {
                int a = 3 * vertexOfPlane[plane[b + k]];
                int c = 3 * adjacent[b + k];
                double six = p[a] * (p[b + 1] * p[c + 2] - p[b + 2] * p[c + 1])
                        + p[a + 1] * (p[b + 2] * p[c] - p[b] * p[c + 2])
                        + p[a + 2] * (p[b] * p[c + 1] - p[b + 1] * p[c]);
                volume += six;
                x += six * (p[a] + p[b] + p[c]);
                y += six * (p[a + 1] + p[b + 1] + p[c + 1]);
                z += six * (p[a + 2] + p[b + 2] + p[c + 2]);
            }
        }
        offset[0] = x / (4 * volume);
        offset[1] = y / (4 * volume);
        offset[2] = z / (4 * volume);
    }

    /** Notes one vertex of each plane that still bounds the cell, and -1 for the others. */
    private void markFaces() {
        Arrays.fill(vertexOfPlane, 0, generators.size(), -1);
        for (int i = 0; i < aliveCount; i++) {
            for (int k = 0; k < 3; k++) {
                vertexOfPlane[plane[3 * alive[i] + k]] = alive[i];
            }
        }
    }

    Shape shape() {
        int[] number = new int[created];
        double[] xyz = new double[3 * aliveCount];
        int[] vertexGenerators = new int[3 * aliveCount];
        for (int i = 0; i < aliveCount; i++) {
            number[alive[i]] = i;
            for (int k = 0; k < 3; k++) {
                xyz[3 * i + k] = seed[k] + position[3 * alive[i] + k];
                vertexGenerators[3 * i + k] = generators.get(plane[3 * alive[i] + k]);
            }
            Arrays.sort(vertexGenerators, 3 * i, 3 * i + 3);
            for (int k = 0; k < 3 && vertexGenerators[3 * i + k] < 0; k++) {
                int wall = ~vertexGenerators[3 * i + k];
                xyz[3 * i + wall / 2] = wall % 2;
            }
        }
        markFaces();
        IntRows.Builder faces = new IntRows.Builder();
        IntList faceGenerators = new IntList();
        for (int face = 0; face < generators.size(); face++) {
            int v = vertexOfPlane[face];
            if (v >= 0) {
                do {
                    faces.add(number[v]);
                    v = adjacent[slot(v, face)];
                } while (v != vertexOfPlane[face]);
                faces.endRow();
                faceGenerators.add(generators.get(face));
            }
        }
        return new Shape(xyz, vertexGenerators, faces.build(), faceGenerators.toArray());
    }
}
