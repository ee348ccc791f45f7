package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.saddle.Multifrontal;

/**
 * What a set-up will need on one rank, in doubles, from the decomposition alone. The Schur complements are counted
 * exactly, the interior factors from a sample, and the coarse solver by the model of nested dissection on a grid, or of further levels.
 *
 * @param kept what stays after set-up
 * @param perTask the workspace of one subdomain's task
 * @param coarseWorkspace the fronts of the coarse factorisation
 */
public record MemoryEstimate(double kept, double perTask, int tasks, double coarseWorkspace) {
    private static final int SAMPLES = 6;

    /** What all upper levels keep, as a multiple of the coarse matrices. */
    private static final double UPPER_LEVELS = 4;

    public static MemoryEstimate of(Decomposition decomposition, BddcOptions options) {
        int[] own = decomposition.ownSubdomains();
        double width = options.singlePrecision() ? 0.5 : 1;
        double kept = 0;
        double largest = 0;
        double cells = 0;
        double coarseEntries = 0;
        // The adaptive set-up holds Schur complements in double precision, but only those at the front of its sweep.
        double waiting = options.coarseSpace() == CoarseSpace.ADAPTIVE ? Math.min(1, 2.2 / Math.cbrt(own.length)) : 0;
        for (int subdomain : own) {
            double order = 0;
            for (int g : decomposition.groupsOf(subdomain)) {
                double size = decomposition.group(g).size();
                order += size;
                kept += 40 + 3 * size + (options.scaling() == Scaling.DELUXE ? width * size * (size + 16) : 0);
            }
            kept += (width + waiting) * order * (order + 30) / 2;
            largest = Math.max(largest, order);
            cells += decomposition.cells(subdomain).length;
        }
        for (int subdomain : own) {
            double primal = Arrays.stream(decomposition.groupsOf(subdomain))
                    .mapToDouble(g -> primalCount(decomposition.group(g), options))
                    .sum();
            coarseEntries += primal * primal / 2;
        }
        double sampledEntries = 0;
        double sampledCells = 0;
        for (int i = 0; i < Math.min(SAMPLES, own.length); i++) {
            // A stride that is irrational misses the periods of a regular partition.
            int subdomain = own[own.length <= SAMPLES ? i : (int) ((0.5 + 0.618034 * i) % 1 * own.length)];
            Multifrontal.Size size = Multifrontal.size(
                    decomposition.structure(),
                    decomposition.cells(subdomain),
                    decomposition.interfaceNodes(subdomain),
                    decomposition.tree(subdomain));
            sampledEntries += size.entries();
            sampledCells += decomposition.cells(subdomain).length;
            largest = Math.max(largest, size.largestFront());
        }
        kept += own.length == 0 ? 0 : 1.1 * sampledEntries * cells / sampledCells;
        Communicator ranks = decomposition.communicator();
        double primal = ranks.sum(IntStream.range(0, decomposition.groupCount())
                .filter(decomposition::leads)
                .mapToDouble(g -> primalCount(decomposition.group(g), options))
                .sum());
        double factored = factorEntries(primal, decomposition.totals().subdomains());
        double gathered = ranks.sum(coarseEntries) - coarseEntries;
        double upper = UPPER_LEVELS * coarseEntries;
        kept += coarseEntries;
        if (!options.levels().equals(OptionalInt.of(2)) && upper < factored + gathered) {
            return new MemoryEstimate(kept + upper, 3 * largest * largest, own.length, upper / 4);
        }
        double last = ranks.rank() == 0 ? 1 : 0;
        return new MemoryEstimate(
                kept + last * (factored + gathered), 3 * largest * largest, own.length, last * factored * 8 / 7);
    }

    /** The factors of a coarse problem. */
    static double factorEntries(double primal, int subdomains) {
        double separator = 0.62 * primal / Math.cbrt(subdomains);
        return 7 * separator * separator;
    }

    public double bytes(int threads) {
        return Double.BYTES * (kept + Math.max(Math.min(threads, tasks) * perTask, coarseWorkspace));
    }

    private static double primalCount(Group group, BddcOptions options) {
        boolean face = group.members().length == 2;
        double primal = group.isVertex() || (!face && options.coarseSpace() == CoarseSpace.EDGES) ? 3 : face ? 1 : 0;
        if (options.coarseSpace() == CoarseSpace.ADAPTIVE) {
            // A fit to the counts on the generated meshes.
            primal += Math.sqrt(group.size()) * (options.economical() ? 0.4 : 0.7 + 3 / options.threshold());
        }
        return Math.min(primal, group.size());
    }
}
