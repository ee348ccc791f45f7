package org.vemstokes.internal.distributed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;

/**
 * Where one rank's cells meet those of the others. Beside its own cells a rank knows the ghosts: the other ranks' cells
 * that share a node with them. It <i>holds</i> the nodes of its own cells, and <i>owns</i> those that no lower rank holds.
 * Each rank has numbers of its own for cells and nodes, but all have them in the same order, so no message needs an index.
 */
public final class Overlap {
    /** One JVM owns everything. */
    public static final Overlap NONE = new Overlap(new int[0][], new int[0], 0, Communicator.ALONE);

    /** What this rank has in common with another: nodes, its own cells at those, and the other's. */
    private record Contact(int[] nodes, int[] cells, int[] ghosts) {}

    private final Communicator communicator;
    private final int[] rankOfCell;
    private final BitSet notHeld = new BitSet();
    private final BitSet notOwned = new BitSet();
    private final int[] ranks;
    private final Contact[] contacts;
    private final int[] sharedNodes;

    private Overlap(int[][] cellNodes, int[] rankOfCell, int nodeCount, Communicator communicator) {
        this.communicator = communicator;
        this.rankOfCell = rankOfCell;
        notHeld.set(0, nodeCount);
        int[][] byRank = Buckets.byKey(rankOfCell.length, communicator.size(), cell -> rankOfCell[cell]);
        int[] own = byRank[communicator.rank()];
        for (int cell : own) {
            Arrays.stream(cellNodes[cell]).forEach(notHeld::clear);
        }
        notOwned.or(notHeld);
        BitSet shared = new BitSet();
        Map<Integer, Contact> found = new TreeMap<>();
        for (int rank = 0; rank < byRank.length; rank++) {
            BitSet common = new BitSet();
            for (int cell : rank == communicator.rank() ? new int[0] : byRank[rank]) {
                Arrays.stream(cellNodes[cell]).filter(this::holds).forEach(common::set);
            }
            if (!common.isEmpty()) {
                found.put(
                        rank,
                        new Contact(
                                common.stream().toArray(),
                                at(common, own, cellNodes),
                                at(common, byRank[rank], cellNodes)));
                shared.or(common);
                if (rank < communicator.rank()) {
                    notOwned.or(common);
                }
            }
        }
        this.ranks = found.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.contacts = found.values().toArray(new Contact[0]);
        this.sharedNodes = shared.stream().toArray();
    }

    /** The nodes of a ghost need only include those that this rank holds. */
    public static Overlap of(int[][] cellNodes, IntUnaryOperator rankOfCell, int nodeCount, Communicator communicator) {
        return communicator.size() == 1
                ? NONE
                : new Overlap(
                        cellNodes,
                        IntStream.range(0, cellNodes.length).map(rankOfCell).toArray(),
                        nodeCount,
                        communicator);
    }

    private static int[] at(BitSet nodes, int[] cells, int[][] cellNodes) {
        return Arrays.stream(cells)
                .filter(cell -> Arrays.stream(cellNodes[cell]).anyMatch(nodes::get))
                .toArray();
    }

    public Communicator communicator() {
        return communicator;
    }

    public int rankOf(int cell) {
        return rankOfCell.length == 0 ? communicator.rank() : rankOfCell[cell];
    }

    public boolean ownsCell(int cell) {
        return rankOf(cell) == communicator.rank();
    }

    public boolean holds(int node) {
        return !notHeld.get(node);
    }

    /** Whether this rank counts a node in sums. */
    public boolean owns(int node) {
        return !notOwned.get(node);
    }

    /** As {@link #sum(double[], IntUnaryOperator)}, with the same number of values at every node. */
    public void sum(double[] values, int perNode) {
        sum(values, node -> perNode * node);
    }

    /**
     * Adds up what the holders of each node have there. All add in the order of their ranks, and so get the same bits.
     *
     * @param first where a node's values start, and those of the node before it end
     */
    public void sum(double[] values, IntUnaryOperator first) {
        double[][] messages = new double[ranks.length][];
        Arrays.setAll(
                messages,
                n -> entries(contacts[n].nodes, first)
                        .mapToDouble(i -> values[i])
                        .toArray());
        double[][] received = ranks.length == 0 ? messages : communicator.exchange(ranks, messages, ranks);
        double[] own = entries(sharedNodes, first).mapToDouble(i -> values[i]).toArray();
        entries(sharedNodes, first).forEach(i -> values[i] = 0);
        int n = 0;
        for (; n < ranks.length && ranks[n] < communicator.rank(); n++) {
            add(received[n], contacts[n].nodes, first, values);
        }
        add(own, sharedNodes, first, values);
        for (; n < ranks.length; n++) {
            add(received[n], contacts[n].nodes, first, values);
        }
    }

    private static IntStream entries(int[] nodes, IntUnaryOperator first) {
        return Arrays.stream(nodes).mapMulti((node, sink) -> {
            for (int i = first.applyAsInt(node), end = first.applyAsInt(node + 1); i < end; i++) {
                sink.accept(i);
            }
        });
    }

    private static void add(double[] part, int[] nodes, IntUnaryOperator first, double[] values) {
        int at = 0;
        for (int node : nodes) {
            for (int i = first.applyAsInt(node), end = first.applyAsInt(node + 1); i < end; i++) {
                values[i] += part[at++];
            }
        }
    }

    /** Gives the receiver, for each ghost, what that cell's rank has to say of it. */
    public void tellGhosts(IntFunction<double[]> ofOwnCell, ObjIntConsumer<double[]> receiver) {
        double[][] messages = new double[ranks.length][];
        Arrays.setAll(
                messages,
                n -> Messages.join(
                        Arrays.stream(contacts[n].cells).mapToObj(ofOwnCell).toArray(double[][]::new)));
        double[][] received = ranks.length == 0 ? messages : communicator.exchange(ranks, messages, ranks);
        for (int n = 0; n < ranks.length; n++) {
            double[][] parts = Messages.split(received[n]);
            for (int i = 0; i < parts.length; i++) {
                receiver.accept(parts[i], contacts[n].ghosts[i]);
            }
        }
    }
}
