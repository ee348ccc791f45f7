package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.mesh.PolyMesh;

/** The vertices and edges that periods make one. Whatever changes one of them must change all. */
final class Images {
    /** For each period and each of its two directions, where a vertex goes. */
    final List<Map<Integer, Integer>> maps = new ArrayList<>();

    private final DisjointSets vertices;
    private final DisjointSets edges;

    Images(PolyMesh mesh, List<PeriodicFaces> periods) {
        this.vertices = new DisjointSets(mesh.vertexCount());
        this.edges = new DisjointSets(mesh.edgeCount());
        for (PeriodicFaces pairs : periods) {
            Map<Integer, Integer> forth = new HashMap<>();
            Map<Integer, Integer> back = new HashMap<>();
            for (int i = 0; i < pairs.faces().length; i++) {
                int face = pairs.faces()[i];
                int image = pairs.images()[i];
                for (int corner = 0, size = mesh.faceSize(face); corner < size; corner++) {
                    int one = mesh.faceVertex(face, corner);
                    int other = mesh.faceVertex(image, Math.floorMod(pairs.turns()[i] - corner, size));
                    forth.put(one, other);
                    back.put(other, one);
                    vertices.join(one, other);
                    edges.join(
                            mesh.faceEdge(face, corner),
                            mesh.faceEdge(image, Math.floorMod(pairs.turns()[i] - corner - 1, size)));
                }
            }
            maps.addAll(List.of(forth, back));
        }
    }

    /** The one that stands for a vertex and its images. */
    int vertex(int vertex) {
        return vertices.root(vertex);
    }

    int edge(int edge) {
        return edges.root(edge);
    }
}
