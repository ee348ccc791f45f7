package org.vemstokes.internal.saddle;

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
    /** What the interior adds to the kept unknowns' right-hand side, and that of the net-flux equation. */
    public record Load(double[] forces, double netFlux) {}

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
            places[c] = placesOf(system.rows(cells[c]).unknowns(), structure.prescribed(), kept);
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

    /** Condenses a right-hand side, whose kept entries are not read. It overwrites the interior of {@code scratch}. */
    public Load condense(SaddleVector rightHandSide, SaddleVector scratch, Parallel parallel) {
        double[] forces = new double[keptCount];
        if (keptCount == 0) {
            return new Load(forces, 0);
        }
        double netFlux = interior.solve(rightHandSide, 0, scratch, parallel);
        for (int c = 0; c < cells.length; c++) {
            if (touchesKept(places[c])) {
                subtractFromKept(cells[c], places[c], scratch, forces);
            }
        }
        return new Load(forces, netFlux);
    }

    /** Writes the interior unknowns and the cells' pressures that go with the kept values into {@code solution}. */
    public void extend(
            SaddleVector rightHandSide,
            double[] kept,
            double constantPressure,
            SaddleVector solution,
            Parallel parallel) {

        interior.copy(rightHandSide, solution);
        for (int c = 0; c < cells.length; c++) {
            if (touchesKept(places[c])) {
                subtractFromInterior(cells[c], places[c], kept, solution);
            }
        }
        interior.solve(solution, constantPressure, solution, parallel);
    }

    private static boolean touchesKept(int[] places) {
        for (int place : places) {
            if (place >= 0) {
                return true;
            }
        }
        return false;
    }

    private void subtractFromKept(int cell, int[] places, SaddleVector x, double[] forces) {
        int[] unknowns = system.rows(cell).unknowns();
        double[] values = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            values[i] = places[i] == INTERIOR ? x.velocity()[unknowns[i]] : 0;
        }
        double[] product = product(cell, values);
        system.rows(cell).addPressureForces(x.pressure()[cell], product);
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0) {
                forces[places[i]] -= product[i];
            }
        }
    }

    private void subtractFromInterior(int cell, int[] places, double[] kept, SaddleVector b) {
        int[] unknowns = system.rows(cell).unknowns();
        double[] values = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            values[i] = places[i] >= 0 ? kept[places[i]] : 0;
        }
        b.pressure()[cell] -= system.rows(cell).divergence(values);
        double[] product = product(cell, values);
        for (int i = 0; i < places.length; i++) {
            if (places[i] == INTERIOR) {
                b.velocity()[unknowns[i]] -= product[i];
            }
        }
    }

    private double[] product(int cell, double[] values) {
        double[] product = new double[values.length];
        system.matrices()[cell].addProduct(values, product, 0);
        return product;
    }
}
