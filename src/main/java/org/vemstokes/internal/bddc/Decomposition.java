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
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Overlap;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.EliminationTree;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.internal.saddle.SaddleStructure;

/**
 * The subdomains of a system and the groups of their interface. It holds no numbers. A rank knows its own subdomains and their
 * groups, and of the neighbouring subdomains only the ghost cells.
 */
public final class Decomposition {
    /** Counts over all ranks. The entries are those of the Schur complements, in one triangle of each. */
    public record Totals(int subdomains, int groups, double schurEntries) {}

    private final SaddleStructure structure;
    private final NullModes modes;
    private final int[] subdomainOfCell;
    private final int[][] cells;
    private final int[][] nodes;
    private final int[][] sharers;
    private final Group[] groups;
    private final int[][] groupsOf;
    private final Overlap overlap;
    private final int[] own;
    private final Totals totals;
    private final AtomicReferenceArray<EliminationTree> trees;

    /** All cells of a subdomain are on one rank, and all ranks have the subdomains that they know in the same order. */
    public Decomposition(
            SaddleStructure structure,
            NullModes modes,
            int[] subdomainOfCell,
            int count,
            Overlap overlap,
            Parallel parallel) {
        this.overlap = overlap;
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
        this.own = IntStream.range(0, count).filter(this::isOwn).toArray();
        double[] sums = {
            own.length,
            IntStream.range(0, groups.length).filter(this::leads).count(),
            Arrays.stream(own).mapToDouble(this::schurEntries).sum()
        };
        overlap.communicator().sum(sums);
        this.totals = new Totals((int) sums[0], (int) sums[1], sums[2]);
    }

    private double schurEntries(int subdomain) {
        double order = 0;
        for (int g : groupsOf[subdomain]) {
            order += groups[g].size();
        }
        return order * order / 2;
    }

    /** The subdomains that this rank knows. */
    public int subdomainCount() {
        return cells.length;
    }

    public Totals totals() {
        return totals;
    }

    public int[] cells(int subdomain) {
        return cells[subdomain];
    }

    public int subdomainOf(int cell) {
        return subdomainOfCell[cell];
    }

    int[] ownSubdomains() {
        return own;
    }

    /** This rank's cells, subdomain by subdomain. */
    public int[] ownCells() {
        IntList list = new IntList();
        for (int subdomain : own) {
            list.addAll(cells[subdomain]);
        }
        return list.toArray();
    }

    Communicator communicator() {
        return overlap.communicator();
    }

    SaddleStructure structure() {
        return structure;
    }

    NullModes modes() {
        return modes;
    }

    int rankOf(int subdomain) {
        return overlap.rankOf(cells[subdomain][0]);
    }

    boolean isOwn(int subdomain) {
        return rankOf(subdomain) == communicator().rank();
    }

    /** Whether this rank decides for a group, and counts it in sums. */
    boolean leads(int group) {
        return isOwn(groups[group].members()[0]);
    }

    int firstOwnMember(int group) {
        int place = 0;
        while (!isOwn(groups[group].members()[place])) {
            place++;
        }
        return groups[group].members()[place];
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
            if (sharers[node].length > 1
                    && sharers[node][0] == subdomain
                    && structure.freeCount(node) > 0
                    && overlap.holds(node)) {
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
