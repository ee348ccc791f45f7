package org.vemstokes.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Matrices;

/**
 * What a problem has beyond creeping flow with one viscosity a cell.
 *
 * @param permeability by cell, infinite in free fluid; null if all is free
 * @param law the viscosity inside the cells that are {@code varying}
 * @param density the factor of the convective term, or zero
 * @param inertia the factor of the time derivative, or zero if none was given
 * @param mass what a time step adds to every cell's drag, or zero
 */
public record Terms(
        double @Nullable [] permeability,
        @Nullable ViscosityLaw law,
        BitSet varying,
        double density,
        double inertia,
        double mass) {
    public static final Terms NONE = new Terms(null, null, new BitSet(), 0, 0, 0);

    /** The law of a cell, or null if it has one viscosity. */
    public @Nullable ViscosityLaw law(int cell) {
        return varying.get(cell) ? law : null;
    }

    public boolean isShearDependent() {
        return law != null && law.shearDependent();
    }

    public boolean isNonlinear() {
        return isShearDependent() || density > 0;
    }

    /** Whether a cell's matrix has a part that acts on the velocity itself, and not on its gradient. */
    public boolean resistsMotion() {
        return permeability != null || mass > 0;
    }

    /** Whether a solve multiplies by the prescribed rows only a few times, and the matrices depend on no caller's code. */
    public boolean needsReactionsSeldom() {
        return law == null && density == 0 && mass == 0;
    }

    /** Whether each cell's matrix is its viscosity times one that depends on its shape alone. */
    public boolean scalesWithViscosity() {
        return law == null && !resistsMotion();
    }

    public Terms withLaw(ViscosityLaw other, BitSet cells) {
        return new Terms(permeability, other, cells, density, inertia, mass);
    }

    public Terms withLeastRate(double rate) {
        return law == null ? this : withLaw(law.withLeastRate(rate), varying);
    }

    /** The terms of a time step. */
    public Terms inStep(double stepMass) {
        return new Terms(permeability, law, varying, density, inertia, stepMass);
    }

    /** What gives other terms another matrix than these, or null if nothing does. */
    public @Nullable String differenceFrom(Terms other) {
        // The laws themselves are not compared, since each time step may make its own from the same formula.
        if (isShearDependent() != other.isShearDependent() || !varying.equals(other.varying)) {
            return "viscosity";
        }
        return Arrays.equals(permeability, other.permeability) ? null : "permeability";
    }

    /** About how many doubles these terms keep for a cell of this many unknowns, of which {@code share} are its own. */
    public long storage(long unknowns, int degree, double share) {
        double matrix = unknowns * (unknowns + 1.0) / 2;
        double projections = 0.5 * degree * (degree + 1) * (4 * degree + 12) * unknowns;
        // Newton's method holds a trial beside the last iterate, and flexible GMRES two vectors for each of 200 steps.
        return Math.round((isShearDependent() ? 2 * matrix + 4 * unknowns * Math.pow(degree + 1, 3) / 9 : 0)
                + (mass > 0 ? matrix + 20 * unknowns : 0)
                + (density > 0 ? projections + 400 * share : 0));
    }

    /** The terms on pieces of these cells. */
    Terms on(int[] cellOfPiece) {
        BitSet pieces = new BitSet();
        IntStream.range(0, cellOfPiece.length)
                .filter(piece -> varying.get(cellOfPiece[piece]))
                .forEach(pieces::set);
        return new Terms(
                permeability == null ? null : Matrices.gather(permeability, cellOfPiece),
                law,
                pieces,
                density,
                inertia,
                mass);
    }
}
