package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;

/**
 * Some cells of a mesh, as a mesh of their own. Cells, faces, edges and vertices keep their order and their measures. A
 * face keeps its direction too, unless its owner was left out. A face between a chosen cell and another becomes a boundary face.
 */
public final class MeshPart {
    /** The numbers in the whole mesh, rising. All are empty if the part is the whole. */
    private record Sources(int[] cells, int[] faces, int[] vertices) {}

    private final PolyMesh mesh;
    private final boolean whole;
    private final Sources sources;

    private MeshPart(PolyMesh mesh, boolean whole, Sources sources) {
        this.mesh = mesh;
        this.whole = whole;
        this.sources = sources;
    }

    /** Returns the part with the cells that a predicate chooses, which may be none. It keeps no reference to the rest. */
    public static MeshPart of(PolyMesh mesh, IntPredicate chosen) {
        Arguments.require(mesh, "mesh");
        Arguments.require(chosen, "chosen");
        int[] cells = IntStream.range(0, mesh.cellCount()).filter(chosen).toArray();
        if (cells.length == mesh.cellCount()) {
            return new MeshPart(mesh, true, new Sources(new int[0], new int[0], new int[0]));
        }
        int[] faces = itemsOf(mesh.topology.cells(), cells);
        int[] vertices = itemsOf(mesh.topology.faces(), faces);
        int[] owner = new int[faces.length];
        int[] neighbour = new int[faces.length];
        BitSet turned = new BitSet();
        IntRows.Builder loops = new IntRows.Builder();
        for (int face = 0; face < faces.length; face++) {
            int behind = find(cells, mesh.faceOwner(faces[face]));
            int ahead = find(cells, mesh.faceNeighbour(faces[face]));
            turned.set(face, behind < 0);
            owner[face] = behind < 0 ? ahead : behind;
            neighbour[face] = behind < 0 ? -1 : ahead;
            for (int i = 0, size = mesh.faceSize(faces[face]); i < size; i++) {
                loops.add(find(vertices, mesh.faceVertex(faces[face], behind < 0 ? (size - i) % size : i)));
            }
            loops.endRow();
        }
        IntRows.Builder shells = new IntRows.Builder();
        for (int cell : cells) {
            shells.addRow(Arrays.stream(mesh.topology.cells().row(cell))
                    .map(face -> find(faces, face))
                    .toArray());
        }
        Topology topology = new Topology(loops.build(), owner, neighbour, shells.build());
        PolyMesh part = new PolyMesh(
                topology,
                Edges.of(topology.faces(), vertices.length, Parallel.ambient()),
                new Geometry(mesh.geometry, vertices, faces, turned, cells),
                mesh.groups.on(topology, faces),
                CellLabels.of(topology, Map.of(), Map.of()),
                List.of());
        return new MeshPart(part, false, new Sources(cells, faces, vertices));
    }

    private static int[] itemsOf(IntRows rows, int[] chosen) {
        BitSet items = new BitSet();
        for (int row : chosen) {
            for (int i = rows.from(row); i < rows.to(row); i++) {
                items.set(rows.items()[i]);
            }
        }
        return items.stream().toArray();
    }

    private static int find(int[] sources, int source) {
        return Math.max(-1, Arrays.binarySearch(sources, source));
    }

    /** Returns the part's mesh. It is the mesh itself if every cell was chosen, and else has no regions or cell arrays. */
    public PolyMesh mesh() {
        return mesh;
    }

    /** Returns the number that a cell of the part has in the whole mesh. */
    public int wholeCell(int cell) {
        return whole ? cell : sources.cells[cell];
    }

    /** Returns the number that a face of the part has in the whole mesh. */
    public int wholeFace(int face) {
        return whole ? face : sources.faces[face];
    }

    /** Returns the number that a vertex of the part has in the whole mesh. */
    public int wholeVertex(int vertex) {
        return whole ? vertex : sources.vertices[vertex];
    }

    /** Returns the number that a cell of the whole mesh has in the part, or -1. */
    public int cell(int wholeCell) {
        return whole ? wholeCell : find(sources.cells, wholeCell);
    }

    /** Returns the number that a face of the whole mesh has in the part, or -1. */
    public int face(int wholeFace) {
        return whole ? wholeFace : find(sources.faces, wholeFace);
    }

    /** Returns the number that a vertex of the whole mesh has in the part, or -1. */
    public int vertex(int wholeVertex) {
        return whole ? wholeVertex : find(sources.vertices, wholeVertex);
    }
}
