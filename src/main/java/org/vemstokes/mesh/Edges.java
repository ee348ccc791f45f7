package org.vemstokes.mesh;

import java.util.Arrays;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The edges of a set of faces, in the order of their lower and then their higher vertex.
 *
 * @param ends two vertices for each edge
 * @param ofFaces the edge that starts at each item of the faces
 */
record Edges(int[] ends, int[] ofFaces) {
    private static final int GRAIN = 4096;

    /** One number for an edge, whichever way it is passed. */
    static long key(int a, int b) {
        return ((long) Math.min(a, b) << 32) | Math.max(a, b);
    }

    /** The lower and the higher vertex of a {@link #key}. */
    static int[] ends(long key) {
        return new int[] {(int) (key >> 32), (int) key};
    }

    static Edges of(IntRows faces, int vertexCount, Parallel parallel) {
        int[] vertices = faces.items();
        int[] lower = new int[faces.itemCount()];
        int[] higher = new int[faces.itemCount()];
        parallel.forRanges(faces.count(), GRAIN, (from, to) -> {
            for (int face = from; face < to; face++) {
                for (int i = faces.from(face), end = faces.to(face); i < end; i++) {
                    int next = vertices[i + 1 < end ? i + 1 : faces.from(face)];
                    lower[i] = Math.min(vertices[i], next);
                    higher[i] = Math.max(vertices[i], next);
                }
            }
        });
        IntRows sides = Buckets.rows(lower, vertexCount);
        // The lower ends are now known from the rows, so their array can hold each row's distinct higher ends.
        int[] distinct = lower;
        int[] firstEdge = new int[vertexCount + 1];
        parallel.forRanges(vertexCount, GRAIN, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                firstEdge[vertex + 1] = collect(sides, vertex, higher, distinct);
            }
        });
        for (int vertex = 0; vertex < vertexCount; vertex++) {
            firstEdge[vertex + 1] += firstEdge[vertex];
        }
        int[] ends = new int[2 * firstEdge[vertexCount]];
        int[] ofFaces = higher;
        parallel.forRanges(vertexCount, GRAIN, (from, to) -> {
            for (int vertex = from; vertex < to; vertex++) {
                int base = sides.from(vertex);
                int count = firstEdge[vertex + 1] - firstEdge[vertex];
                for (int i = base; i < sides.to(vertex); i++) {
                    int side = sides.items()[i];
                    int edge =
                            firstEdge[vertex] + Arrays.binarySearch(distinct, base, base + count, higher[side]) - base;
                    ends[2 * edge] = vertex;
                    ends[2 * edge + 1] = higher[side];
                    ofFaces[side] = edge;
                }
            }
        });
        return new Edges(ends, ofFaces);
    }

    private static int collect(IntRows sides, int vertex, int[] higher, int[] distinct) {
        int from = sides.from(vertex);
        int to = sides.to(vertex);
        for (int i = from; i < to; i++) {
            distinct[i] = higher[sides.items()[i]];
        }
        Arrays.sort(distinct, from, to);
        int end = from;
        for (int i = from; i < to; i++) {
            if (end == from || distinct[i] != distinct[end - 1]) {
                distinct[end++] = distinct[i];
            }
        }
        return end - from;
    }
}
