package org.vemstokes.internal.bddc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Messages;

/**
 * Where subdomains meet. Each member of a group posts an array in its slot, {@code slots[group][place]}, and
 * {@link #share} fills in the slots of the members on other ranks, with one message to each neighbouring rank.
 */
final class Neighbours {
    private final Decomposition decomposition;
    private final Communicator communicator;

    private final int[] ranks;
    private final int[][] commonGroups;

    Neighbours(Decomposition decomposition) {
        this.decomposition = decomposition;
        this.communicator = decomposition.communicator();
        TreeMap<Integer, IntList> common = new TreeMap<>();
        for (int g = 0; g < decomposition.groupCount(); g++) {
            for (int member : decomposition.group(g).members()) {
                if (!decomposition.isOwn(member)) {
                    IntList groups = common.computeIfAbsent(decomposition.rankOf(member), rank -> new IntList());
                    if (groups.size() == 0 || groups.get(groups.size() - 1) != g) {
                        groups.add(g);
                    }
                }
            }
        }
        this.ranks = common.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.commonGroups = common.values().stream().map(IntList::toArray).toArray(int[][]::new);
    }

    double[][][] emptySlots() {
        double[][][] slots = new double[decomposition.groupCount()][][];
        for (int g = 0; g < slots.length; g++) {
            slots[g] = new double[decomposition.group(g).members().length][];
            Arrays.fill(slots[g], Messages.EMPTY);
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
