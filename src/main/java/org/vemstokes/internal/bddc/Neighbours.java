package org.vemstokes.internal.bddc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.distributed.Communicator;

/**
 * Where subdomains meet. Each member of a group posts an array in its slot, {@code slots[group][place]}, and
 * {@link #share} fills in the slots of the members on other ranks, with one message to each neighbouring rank.
 */
final class Neighbours {
    private static final double[] EMPTY = new double[0];

    private final Decomposition decomposition;
    private final Communicator communicator;
    private final int[] groups;
    private final int[] ranks;
    private final int[][] commonGroups;

    Neighbours(Decomposition decomposition, Communicator communicator) {
        this.decomposition = decomposition;
        this.communicator = communicator;
        IntList touched = new IntList();
        TreeMap<Integer, IntList> common = new TreeMap<>();
        for (int g = 0; g < decomposition.groupCount(); g++) {
            int[] members = decomposition.group(g).members();
            boolean ours = false;
            for (int member : members) {
                ours |= decomposition.rankOf(member) == communicator.rank();
            }
            for (int i = 0; i < members.length && ours; i++) {
                int rank = decomposition.rankOf(members[i]);
                if (i == 0 || rank != decomposition.rankOf(members[i - 1])) {
                    (rank == communicator.rank() ? touched : common.computeIfAbsent(rank, r -> new IntList())).add(g);
                }
            }
        }
        this.groups = touched.toArray();
        this.ranks = common.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.commonGroups = common.values().stream().map(IntList::toArray).toArray(int[][]::new);
    }

    /** The groups that have a member on this rank. */
    int[] groups() {
        return groups;
    }

    /** Whether this rank decides for a group, and counts it in sums. */
    boolean leads(int group) {
        return decomposition.rankOf(decomposition.group(group).members()[0]) == communicator.rank();
    }

    double[][][] emptySlots() {
        double[][][] slots = new double[decomposition.groupCount()][][];
        for (int g : groups) {
            slots[g] = new double[decomposition.group(g).members().length][];
            Arrays.fill(slots[g], EMPTY);
        }
        return slots;
    }

    void share(double[][][] slots) {
        if (ranks.length == 0) {
            return;
        }
        double[][] messages = new double[ranks.length][];
        for (int n = 0; n < ranks.length; n++) {
            List<double[]> posted = new ArrayList<>();
            for (int[] slot : slotsOfRank(n, communicator.rank())) {
                posted.add(slots[slot[0]][slot[1]]);
            }
            messages[n] = Messages.join(posted.toArray(new double[0][]));
        }
        double[][] received = communicator.exchange(ranks, messages, ranks);
        for (int n = 0; n < ranks.length; n++) {
            double[][] parts = Messages.split(received[n]);
            int next = 0;
            for (int[] slot : slotsOfRank(n, ranks[n])) {
                slots[slot[0]][slot[1]] = parts[next++];
            }
        }
    }

    private List<int[]> slotsOfRank(int neighbour, int rank) {
        List<int[]> found = new ArrayList<>();
        for (int g : commonGroups[neighbour]) {
            int[] members = decomposition.group(g).members();
            for (int place = 0; place < members.length; place++) {
                if (decomposition.rankOf(members[place]) == rank) {
                    found.add(new int[] {g, place});
                }
            }
        }
        return found;
    }
}
