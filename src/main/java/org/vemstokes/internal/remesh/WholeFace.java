package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A face as it was given. The mesh has a warped one as a fan of triangles about the mean of its corners.
 *
 * @param edges the mesh's edge from each corner to the next
 * @param parts the mesh's face that has that edge
 * @param centre the fan's vertex, or {@link #WHOLE}
 */
record WholeFace(int[] loop, int[] edges, int[] parts, int centre, Vector3 normal, double area) {
    static final int WHOLE = -1;

    /** The mesh's chosen faces. Only those that are alike can be parts of one. */
    static List<WholeFace> all(PolyMesh mesh, IntPredicate chosen, BiPredicate<Integer, Integer> alike) {
        List<WholeFace> faces = new ArrayList<>();
        for (int face = 0; face < mesh.faceCount(); ) {
            if (chosen.test(face)) {
                int first = face;
                WholeFace whole = fan(mesh, first, alike).orElseGet(() -> plain(mesh, first));
                faces.add(whole);
                face += whole.centre == WHOLE ? 1 : whole.size();
            } else {
                face++;
            }
        }
        return faces;
    }

    static int[] loop(PolyMesh mesh, int face) {
        int[] loop = new int[mesh.faceSize(face)];
        Arrays.setAll(loop, i -> mesh.faceVertex(face, i));
        return loop;
    }

    private static WholeFace plain(PolyMesh mesh, int face) {
        int[] edges = new int[mesh.faceSize(face)];
        int[] parts = new int[edges.length];
        Arrays.setAll(edges, i -> mesh.faceEdge(face, i));
        Arrays.fill(parts, face);
        return new WholeFace(loop(mesh, face), edges, parts, WHOLE, mesh.faceNormal(face), mesh.faceArea(face));
    }

    private static Optional<WholeFace> fan(PolyMesh mesh, int first, BiPredicate<Integer, Integer> alike) {
        for (int corner = 0; corner < 3 && first + 3 < mesh.faceCount(); corner++) {
            int centre = mesh.faceVertex(first, corner);
            int end = first;
            while (end < mesh.faceCount()
                    && place(mesh, end, centre) >= 0
                    && joinSame(mesh, first, end)
                    && alike.test(first, end)) {
                end++;
            }
            if (end - first >= 4) {
                return around(mesh, centre, first, end);
            }
        }
        return Optional.empty();
    }

    private static boolean joinSame(PolyMesh mesh, int one, int other) {
        return mesh.faceOwner(one) == mesh.faceOwner(other) && mesh.faceNeighbour(one) == mesh.faceNeighbour(other);
    }

    /** A vertex's place in a triangle, or -1. */
    private static int place(PolyMesh mesh, int face, int vertex) {
        int place = mesh.faceSize(face) == 3 ? 2 : -1;
        while (place >= 0 && mesh.faceVertex(face, place) != vertex) {
            place--;
        }
        return place;
    }

    private static Optional<WholeFace> around(PolyMesh mesh, int centre, int from, int to) {
        Map<Integer, Integer> startingAt = new HashMap<>();
        for (int face = from; face < to; face++) {
            startingAt.put(mesh.faceVertex(face, (place(mesh, face, centre) + 1) % 3), face);
        }
        int[] loop = new int[to - from];
        int[] edges = new int[loop.length];
        int[] parts = new int[loop.length];
        Vector3 area = Vector3.ZERO;
        Vector3 spokes = Vector3.ZERO;
        Integer face = from;
        for (int i = 0; i < loop.length && face != null; i++) {
            int place = place(mesh, face, centre);
            parts[i] = face;
            loop[i] = mesh.faceVertex(face, (place + 1) % 3);
            edges[i] = mesh.faceEdge(face, (place + 1) % 3);
            area = area.plus(mesh.faceNormal(face).times(mesh.faceArea(face)));
            spokes = spokes.plus(mesh.vertex(loop[i]).minus(mesh.vertex(centre)));
            face = startingAt.get(mesh.faceVertex(face, (place + 2) % 3));
        }
        return face != null && face == from && spokes.norm() < 1e-6 * Math.sqrt(area.norm())
                ? Optional.of(new WholeFace(loop, edges, parts, centre, area.times(1 / area.norm()), area.norm()))
                : Optional.empty();
    }

    int size() {
        return loop.length;
    }
}
