package org.vemstokes.internal.generate;

import java.util.SplittableRandom;
import org.vemstokes.internal.parallel.Parallel;

/** Seeds for a centroidal Voronoi tessellation of the unit cube. */
final class Lloyd {
    private static final int SWEEPS = 16;
    /** Stepping past the centroid nearly halves the number of sweeps that are needed. */
    private static final double OVER_RELAXATION = 1.8;

    private Lloyd() {}

    static double[] seeds(int count, SplittableRandom random, Parallel parallel) {
        double[] seeds = new double[3 * count];
        for (int i = 0; i < seeds.length; i++) {
            seeds[i] = random.nextDouble();
        }
        seeds = new SeedGrid(seeds).sortedSeeds();
        for (int sweep = 1; sweep <= SWEEPS; sweep++) {
            // Plain steps at the end damp the oscillation that long ones leave.
            seeds = sweep(seeds, sweep < SWEEPS - 1 ? OVER_RELAXATION : 1, parallel);
        }
        return seeds;
    }

    private static double[] sweep(double[] seeds, double step, Parallel parallel) {
        SeedGrid grid = new SeedGrid(seeds);
        double[] moved = seeds.clone();
        parallel.forRanges(seeds.length / 3, 128, (from, to) -> {
            SeedGrid.Cutter cutter = grid.new Cutter();
            double[] offset = new double[3];
            for (int seed = from; seed < to; seed++) {
                ConvexCell cell = cutter.cellOf(seed);
                if (cell.isSound()) {
                    cell.centroid(offset);
                    for (int axis = 0; axis < 3; axis++) {
                        double start = seeds[3 * seed + axis];
                        double far = start + step * offset[axis];
                        moved[3 * seed + axis] = far > 0 && far < 1 ? far : start + offset[axis];
                    }
                }
            }
        });
        return moved;
    }
}
