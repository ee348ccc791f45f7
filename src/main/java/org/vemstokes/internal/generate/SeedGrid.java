package org.vemstokes.internal.generate;

import java.util.Arrays;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.IntRows;

/** Seeds in the unit cube, sorted into bins of about one each, from which Voronoi cells are cut. */
final class SeedGrid {
    /** The first search radius, in bins. Most cells need no second search. */
    private static final double FIRST_REACH = 1.7;

    private final double[] seeds;
    private final int side;
    private final IntRows bins;

    SeedGrid(double[] seeds) {
        this.seeds = seeds;
        int[] binOfSeed = new int[seeds.length / 3];
        side = (int) Math.round(StrictMath.cbrt(binOfSeed.length));
        for (int i = 0; i < binOfSeed.length; i++) {
            binOfSeed[i] = bin(seeds[3 * i]) + side * (bin(seeds[3 * i + 1]) + side * bin(seeds[3 * i + 2]));
        }
        bins = Buckets.rows(binOfSeed, side * side * side);
    }

    /** The seeds in the order of their bins, which keeps neighbours near each other in memory. */
    double[] sortedSeeds() {
        double[] sorted = new double[seeds.length];
        Arrays.setAll(sorted, i -> seeds[3 * bins.items()[i / 3] + i % 3]);
        return sorted;
    }

    /** One thread's means of cutting cells. */
    final class Cutter {
        private final ConvexCell cell = new ConvexCell();
        private int[] near = new int[64];
        private double[] squaredDistance = new double[64];
        private int count;

        /** A seed's cell, valid until the next call. Seeds beyond twice its radius cannot cut it. */
        ConvexCell cellOf(int seed) {
            cell.reset(seeds, seed);
            double searched = 0;
            double reach = FIRST_REACH * FIRST_REACH / side / side;
            while (searched < 4 * cell.squaredRadius()) {
                gather(seed, searched, reach);
                for (int i = 0; i < count && squaredDistance[i] < 4 * cell.squaredRadius(); i++) {
                    cell.clip(seeds, near[i]);
                }
                searched = reach;
                reach = Math.min(2 * reach, 4 * cell.squaredRadius());
            }
            return cell;
        }

        /** Lists the seeds between two squared distances, nearest first. */
        private void gather(int seed, double above, double upTo) {
            double x = seeds[3 * seed];
            double y = seeds[3 * seed + 1];
            double z = seeds[3 * seed + 2];
            double reach = Math.sqrt(upTo);
            int firstX = bin(x - reach);
            int lastX = bin(x + reach);
            int firstY = bin(y - reach);
            int lastY = bin(y + reach);
            count = 0;
            for (int k = bin(z - reach), lastZ = bin(z + reach); k <= lastZ; k++) {
                for (int j = firstY; j <= lastY; j++) {
                    int row = side * (j + side * k);
                    for (int i = bins.from(row + firstX), end = bins.to(row + lastX); i < end; i++) {
                        int other = bins.items()[i];
                        double dx = seeds[3 * other] - x;
                        double dy = seeds[3 * other + 1] - y;
                        double dz = seeds[3 * other + 2] - z;
                        double squared = dx * dx + dy * dy + dz * dz;
                        if (squared <= upTo && squared > above) {
                            insert(other, squared);
                        }
                    }
                }
            }
        }

        private void insert(int other, double squared) {
            if (count == near.length) {
                near = Arrays.copyOf(near, 2 * count);
                squaredDistance = Arrays.copyOf(squaredDistance, 2 * count);
            }
            int at = count++;
            for (; at > 0 && squaredDistance[at - 1] > squared; at--) {
                near[at] = near[at - 1];
                squaredDistance[at] = squaredDistance[at - 1];
            }
            near[at] = other;
            squaredDistance[at] = squared;
        }
    }

    private int bin(double coordinate) {
        return Math.max(0, Math.min(side - 1, (int) (coordinate * side)));
    }
}
