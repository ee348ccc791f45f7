package org.vemstokes.internal.partition;

import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.mesh.PolyMesh;

/**
 * Some cells of a mesh and the faces between them.
 *
 * @param cells the mesh's number for each node
 * @param links the nodes next to each node, once for every shared face
 */
record CellGraph(int[] cells, IntRows links) {
    /** A face below this share of a cube's face, for the smaller of its cells, holds them together like a hinge. */
    private static final double HINGE = 0.1;

    /**
     * The faces that may join a part. A part that hung together by a hinge would have a motion of almost no energy,
     * which no fixed coarse space controls. So hinges count only where a body would fall apart without them.
     */
    static boolean[] firmFaces(PolyMesh mesh) {
        boolean[] firm = new boolean[mesh.faceCount()];
        DisjointSets joined = new DisjointSets(mesh.cellCount());
        for (int pass = 0; pass < 2; pass++) {
            for (int face = 0; face < firm.length; face++) {
                int owner = mesh.faceOwner(face);
                int other = mesh.faceNeighbour(face);
                if (other >= 0 && !firm[face]) {
                    double area = mesh.faceArea(face) / HINGE;
                    firm[face] = pass == 0
                            ? area * Math.sqrt(area) >= Math.min(mesh.cellVolume(owner), mesh.cellVolume(other))
                            : joined.root(owner) != joined.root(other);
                    if (firm[face]) {
                        joined.join(owner, other);
                    }
                }
            }
        }
        return firm;
    }

    /** The graph of whole bodies, given the node that each of their cells is to be. */
    static CellGraph of(PolyMesh mesh, int[] cells, int[] nodeOfCell, boolean[] firm) {
        IntRows.Builder links = new IntRows.Builder();
        for (int cell : cells) {
            for (int i = 0, size = mesh.cellSize(cell); i < size; i++) {
                int face = mesh.cellFace(cell, i);
                int other = mesh.faceOwner(face) + mesh.faceNeighbour(face) - cell;
                if (firm[face]) {
                    links.add(nodeOfCell[other]);
                }
            }
            links.endRow();
        }
        return new CellGraph(cells, links.view());
    }

    int size() {
        return cells.length;
    }

    /** The graph of the nodes that are in one part. */
    CellGraph restrictedTo(int[] partOfNode, int part) {
        int[] number = new int[size()];
        int count = 0;
        int capacity = 0;
        for (int node = 0; node < size(); node++) {
            if (partOfNode[node] == part) {
                number[node] = count++;
                capacity += links.size(node);
            } else {
                number[node] = -1;
            }
        }
        int[] kept = new int[count];
        int[] start = new int[count + 1];
        int[] items = new int[capacity];
        for (int node = 0; node < size(); node++) {
            if (number[node] >= 0) {
                kept[number[node]] = cells[node];
                start[number[node] + 1] = copyLinks(node, number, items, start[number[node]]);
            }
        }
        return new CellGraph(kept, new IntRows(count, start, items));
    }

    private int copyLinks(int node, int[] number, int[] target, int from) {
        int[] items = links.items();
        int at = from;
        for (int i = links.from(node), end = links.to(node); i < end; i++) {
            target[at] = number[items[i]];
            at += target[at] < 0 ? 0 : 1;
        }
        return at;
    }

    /** Numbers the connected pieces of all parts from 1, and returns how many there are. */
    int labelPieces(int[] partOfNode, int[] pieceOfNode) {
        int[] queue = new int[size()];
        int pieces = 0;
        for (int root = 0, end = 0, next = 0; root < size(); root++) {
            if (pieceOfNode[root] == 0) {
                pieceOfNode[root] = ++pieces;
                queue[end++] = root;
                while (next < end) {
                    end = visit(queue[next++], partOfNode, pieceOfNode, queue, end);
                }
            }
        }
        return pieces;
    }

    private int visit(int node, int[] partOfNode, int[] pieceOfNode, int[] queue, int queued) {
        int[] items = links.items();
        int end = queued;
        for (int i = links.from(node), last = links.to(node); i < last; i++) {
            int other = items[i];
            if (pieceOfNode[other] == 0 && partOfNode[other] == partOfNode[node]) {
                pieceOfNode[other] = pieceOfNode[node];
                queue[end++] = other;
            }
        }
        return end;
    }
}
