package org.vemstokes.internal.bddc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.EliminationTree;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.internal.saddle.SaddleStructure;

/** The subdomains of a system, the groups of their interface, and the rank that works on each. It holds no numbers. */
public final class Decomposition {
    private final SaddleStructure structure;
    private final NullModes modes;
    private final int[] subdomainOfCell;
    private final int[][] cells;
    private final int[][] nodes;
    private final int[][] sharers;
    private final Group[] groups;
    private final int[][] groupsOf;
    private final int[] rankOf;
    private final AtomicReferenceArray<EliminationTree> trees;

    /** Subdomains go to ranks in runs of about equal storage, so neighbours should have close numbers. */
    public Decomposition(
            SaddleStructure structure,
            NullModes modes,
            int[] subdomainOfCell,
            int count,
            int ranks,
            Parallel parallel) {
        this.structure = structure;
        this.modes = modes;
        this.subdomainOfCell = subdomainOfCell;
        this.cells = Buckets.byKey(subdomainOfCell.length, count, cell -> subdomainOfCell[cell]);
        this.nodes = parallel.fill(new int[count][], this::distinctNodes);
        this.sharers = Buckets.invert(nodes, structure.nodeCount());
        List<Group> all = new ArrayList<>();
        for (Group[] led : parallel.fill(new Group[count][], this::groupsLedBy)) {
            all.addAll(Arrays.asList(led));
        }
        this.groups = all.toArray(new Group[0]);
        int[][] members = new int[groups.length][];
        Arrays.setAll(members, g -> groups[g].members());
        this.groupsOf = Buckets.invert(members, count);
        parallel.forEach(count, subdomain -> sortLargestFirst(groupsOf[subdomain]));
        this.trees = new AtomicReferenceArray<>(count);
        this.rankOf = new int[count];
        double[] storage = new double[count];
        Arrays.setAll(storage, this::storage);
        double total = Arrays.stream(storage).sum();
        double before = 0;
        for (int subdomain = 0; subdomain < count; subdomain++) {
            rankOf[subdomain] = (int) ((before + storage[subdomain] / 2) * ranks / total);
            before += storage[subdomain];
        }
    }

    /** The interior factor takes about as much as the cells' matrices. */
    private double storage(int subdomain) {
        double entries = 1 + schurEntries(subdomain);
        for (int cell : cells[subdomain]) {
            double order = structure.cellOrder(cell);
            entries += order * order;
        }
        return entries;
    }

    private double schurEntries(int subdomain) {
        double order = 0;
        for (int g : groupsOf[subdomain]) {
            order += groups[g].size();
        }
        return order * order / 2;
    }

    public int subdomainCount() {
        return cells.length;
    }

    /** The entries of all subdomains' Schur complements, counting one triangle of each. */
    public double schurEntries() {
        return IntStream.range(0, cells.length).mapToDouble(this::schurEntries).sum();
    }

    public int[] cells(int subdomain) {
        return cells[subdomain];
    }

    public int subdomainOf(int cell) {
        return subdomainOfCell[cell];
    }

    public int[] subdomainsOfRank(int rank) {
        IntList own = new IntList();
        for (int subdomain = 0; subdomain < rankOf.length; subdomain++) {
            if (rankOf[subdomain] == rank) {
                own.add(subdomain);
            }
        }
        return own.toArray();
    }

    public int[] cellsOfRank(int rank) {
        IntList own = new IntList();
        for (int subdomain : subdomainsOfRank(rank)) {
            own.addAll(cells[subdomain]);
        }
        return own.toArray();
    }

    SaddleStructure structure() {
        return structure;
    }

    NullModes modes() {
        return modes;
    }

    int rankOf(int subdomain) {
        return rankOf[subdomain];
    }

    int groupCount() {
        return groups.length;
    }

    Group group(int index) {
        return groups[index];
    }

    int[] groupsOf(int subdomain) {
        return groupsOf[subdomain];
    }

    /** A subdomain's interface, group by group. */
    int[] interfaceNodes(int subdomain) {
        IntList list = new IntList();
        for (int g : groupsOf[subdomain]) {
            list.addAll(groups[g].nodes());
        }
        return list.toArray();
    }

    /** It is built by the first task that needs it, and kept for later factorisations. */
    EliminationTree tree(int subdomain) {
        return trees.updateAndGet(
                subdomain,
                known -> known != null
                        ? known
                        : new EliminationTree(structure, cells[subdomain], interfaceNodes(subdomain)));
    }

    /** The prescribed unknowns that two subdomains share. */
    int[] sharedPrescribed(int one, int other) {
        IntList shared = new IntList();

        for (int node : nodes[one]) {
            for (int unknown = structure.nodes().first(node);
                    unknown < structure.nodes().end(node);
                    unknown++) {
                if (structure.prescribed()[unknown] && Arrays.binarySearch(sharers[node], other) >= 0) {
                    shared.add(unknown);
                }
            }
        }
        return shared.toArray();
    }

    private int[] distinctNodes(int subdomain) {
        IntIndex distinct = new IntIndex();
        for (int cell : cells[subdomain]) {
            for (int node : structure.cellNodes()[cell]) {
                distinct.add(node);
            }
        }
        return distinct.keys();
    }

    /** The groups whose first member is this subdomain. Nodes are connected when one of its cells holds both. */
    private Group[] groupsLedBy(int subdomain) {
        List<Integer> led = new ArrayList<>();
        for (int node : nodes[subdomain]) {
            if (sharers[node].length > 1 && sharers[node][0] == subdomain && structure.freeCount(node) > 0) {
                led.add(node);
            }
        }
        led.sort(Comparator.comparing(node -> sharers[node], Arrays::compare));
        IntIndex local = new IntIndex();
        // Nodes with the same sharers are of one kind, named by the first of them.
        int[] kind = new int[led.size()];
        for (int i = 0; i < kind.length; i++) {
            local.add(led.get(i));
            kind[i] = i > 0 && Arrays.equals(sharers[led.get(i)], sharers[led.get(i - 1)]) ? kind[i - 1] : i;
        }
        DisjointSets pieces = connect(subdomain, local, kind);
        List<Group> found = new ArrayList<>();
        for (int[] piece : Buckets.byKey(kind.length, kind.length, pieces::root)) {
            if (piece.length > 0) {
                Arrays.setAll(piece, i -> local.key(piece[i]));
                found.add(new Group(sharers[piece[0]], piece, structure.freeUnknowns(piece)));
            }
        }
        return found.toArray(new Group[0]);
    }

    private DisjointSets connect(int subdomain, IntIndex local, int[] kind) {
        DisjointSets pieces = new DisjointSets(kind.length);
        int[] lastCell = new int[kind.length];
        int[] lastNode = new int[kind.length];
        Arrays.fill(lastCell, -1);
        for (int cell : cells[subdomain]) {
            for (int node : structure.cellNodes()[cell]) {
                int i = local.find(node);
                boolean endsAnEdge = sharers[node].length > 2 && modes.isOnBoundary(node);
                if (i >= 0 && !endsAnEdge) {
                    if (lastCell[kind[i]] == cell) {
                        pieces.join(lastNode[kind[i]], i);
                    }
                    lastCell[kind[i]] = cell;
                    lastNode[kind[i]] = i;
                }
            }
        }
        return pieces;
    }

    // The adaptive set-up pays for each group in proportion to the square of what follows it.
    private void sortLargestFirst(int[] indices) {
        long[] keys = new long[indices.length];
        Arrays.setAll(keys, i -> (long) -groups[indices[i]].size() << 32 | indices[i]);
        Arrays.sort(keys);
        Arrays.setAll(indices, i -> (int) keys[i]);
    }
}
