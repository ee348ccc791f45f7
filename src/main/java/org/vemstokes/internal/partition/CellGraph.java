package org.vemstokes.internal.partition;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/**
 * Some cells of a mesh and the faces between them.
 *
 * @param cells the mesh's number for each node
 * @param links the nodes next to each node, once for every shared face
 * @param strengths those of the links
 */
record CellGraph(int[] cells, IntRows links, int[] strengths) {
    /** All cells, with their firm links. */
    static CellGraph of(Tessellation cells) {
        IntRows all = cells.neighbours();
        IntRows.Builder links = new IntRows.Builder();
        IntList strengths = new IntList();
        for (int cell = 0; cell < all.count(); cell++) {
            for (int link = all.from(cell); link < all.to(cell); link++) {
                if (cells.firm()[link]) {
                    links.add(all.items()[link]);
                    strengths.add(cells.strengths()[link]);
                }
            }
            links.endRow();
        }
        return new CellGraph(IntStream.range(0, all.count()).toArray(), links.view(), strengths.backingArray());
    }

    int size() {
        return cells.length;
    }

    /** The graph of each part. */
    CellGraph[] split(int[] partOfNode, int parts) {
        IntRows members = Buckets.rows(partOfNode, parts);
        int[] number = new int[size()];
        for (int i = 0; i < number.length; i++) {
            number[members.items()[i]] = i - members.from(partOfNode[members.items()[i]]);
        }
        CellGraph[] graphs = new CellGraph[parts];
        Arrays.setAll(graphs, part -> restrictedTo(members.row(part), partOfNode, number));
        return graphs;
    }

    private CellGraph restrictedTo(int[] nodes, int[] partOfNode, int[] number) {
        int[] start = new int[nodes.length + 1];
        int[] items = new int[Arrays.stream(nodes).map(links::size).sum()];
        int[] kept = new int[items.length];
        for (int i = 0, at = 0; i < nodes.length; i++) {
            for (int link = links.from(nodes[i]); link < links.to(nodes[i]); link++) {
                if (partOfNode[links.items()[link]] == partOfNode[nodes[i]]) {
                    items[at] = number[links.items()[link]];
                    kept[at++] = strengths[link];
                }
            }
            start[i + 1] = at;
            nodes[i] = cells[nodes[i]];
        }
        return new CellGraph(nodes, new IntRows(nodes.length, start, items), kept);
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
