package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.function.Consumer;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;

/**
 * The elimination of some cells' interior, which leaves the free unknowns of the kept nodes. Interior and kept
 * unknowns are coupled through the cells' own matrices, which are far smaller than that part of the factors.
 */
public final class Condensation {
    /** Storage for one caller at a time. */
    public static final class Workspace {
        private final double[] kept;
        private final CellScratch cell;
        private final Multifrontal.Workspace interior;

        private Workspace(double[] kept, CellScratch cell, Multifrontal.Workspace interior) {
            this.kept = kept;
            this.cell = cell;
            this.interior = interior;
        }

        /** The kept unknowns' forces after {@link #condense}, and their values before {@link #extend}. */
        public double[] kept() {
            return kept;
        }
    }

    private static final int INTERIOR = -1;
    private static final int PRESCRIBED = -2;

    private final SaddleSystem system;

    private final int[] cells;
    private final Multifrontal interior;
    private final int keptCount;
    // For each cell's unknowns, the place among the kept ones, or else their kind.
    private final int[][] places;

    public Condensation(SaddleSystem system, int[] cells, int[] keptNodes, EliminationTree tree) {
        this.system = system;
        SaddleStructure structure = system.structure();
        this.cells = cells;
        this.interior = new Multifrontal(structure, system.matrices(), cells, keptNodes, tree);
        IntIndex kept = new IntIndex();
        for (int unknown : structure.freeUnknowns(keptNodes)) {
            kept.add(unknown);
        }
        this.keptCount = kept.size();
        this.places = new int[cells.length][];
        for (int c = 0; c < cells.length; c++) {
            places[c] = placesOf(structure.cellUnknowns(cells[c]), structure.prescribed(), kept);
        }
    }

    private static int[] placesOf(int[] unknowns, boolean[] prescribed, IntIndex kept) {
        int[] places = new int[unknowns.length];
        for (int i = 0; i < places.length; i++) {
            places[i] = prescribed[unknowns[i]] ? PRESCRIBED : Math.max(INTERIOR, kept.find(unknowns[i]));
        }
        return places;
    }

    /** The Schur complement's upper triangle is lent to {@code use}, which may overwrite it. */
    public void factor(Workspaces workspaces, Parallel parallel, Consumer<Block> use) {
        interior.factor(system.matrices(), workspaces, parallel, use);
    }

    /** Whether a constant pressure and a net-flux equation are left over. */
    public boolean isClosed() {
        return interior.isClosed();
    }

    public Workspace workspace(Parallel parallel) {
        int largest = 0;
        for (int[] ofCell : places) {
            largest = Math.max(largest, ofCell.length);
        }
        return new Workspace(new double[keptCount], new CellScratch(largest), interior.workspace(parallel));
    }

    /**
     * Condenses a right-hand side, whose kept entries are not read, and returns that of the net-flux equation. It overwrites the
     * interior of {@code scratch}.
     */
    public double condense(SaddleVector rightHandSide, SaddleVector scratch, Workspace work) {
        if (keptCount == 0) {
            return 0;
        }
        Arrays.fill(work.kept, 0);
        double netFlux = interior.solve(rightHandSide, 0, scratch, work.interior);
        for (int c = 0; c < cells.length; c++) {
            if (touchesKept(places[c])) {
                subtractFromKept(cells[c], places[c], scratch, work);
            }
        }
        return netFlux;
    }

    /** Writes the interior unknowns and the cells' pressures that go with the kept values into {@code solution}. */
    public void extend(SaddleVector rightHandSide, double constantPressure, SaddleVector solution, Workspace work) {
        interior.copy(rightHandSide, solution);
        for (int c = 0; c < cells.length; c++) {
            if (touchesKept(places[c])) {
                subtractFromInterior(cells[c], places[c], solution, work);
            }
        }
        interior.solve(solution, constantPressure, solution, work.interior);
    }

    private static boolean touchesKept(int[] places) {
        for (int place : places) {
            if (place >= 0) {
                return true;
            }
        }
        return false;
    }

    private void subtractFromKept(int cell, int[] places, SaddleVector x, Workspace work) {
        CellScratch local = work.cell;
        system.structure().cellUnknowns(cell, local.unknowns);
        for (int i = 0; i < places.length; i++) {
            local.values[i] = places[i] == INTERIOR ? x.velocity()[local.unknowns[i]] : 0;
        }
        system.multiply(cell, places.length, x.pressure()[cell], local);
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0) {
                work.kept[places[i]] -= local.product[i];
            }
        }
    }

    private void subtractFromInterior(int cell, int[] places, SaddleVector b, Workspace work) {
        CellScratch local = work.cell;
        system.structure().cellUnknowns(cell, local.unknowns);
        for (int i = 0; i < places.length; i++) {
            local.values[i] = places[i] >= 0 ? work.kept[places[i]] : 0;
        }
        b.pressure()[cell] -= system.multiply(cell, places.length, 0, local);
        for (int i = 0; i < places.length; i++) {
            if (places[i] == INTERIOR) {
                b.velocity()[local.unknowns[i]] -= local.product[i];
            }
        }
    }
}
