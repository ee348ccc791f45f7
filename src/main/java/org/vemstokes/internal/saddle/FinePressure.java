package org.vemstokes.internal.saddle;

/**
 * The cells' pressures as a sum of two doubles each. Beside an atmosphere, one double has too few digits left for the
 * differences that drive a slow flow, and its rounding would hide the residual.
 *
 * @param leading the nearest doubles
 */
public record FinePressure(double[] leading, double[] rest) {
    public static FinePressure of(double[] pressure) {
        return new FinePressure(pressure.clone(), new double[pressure.length]);
    }

    /** Adds a multiple of a change, and keeps what each sum loses (Knuth's two-sum). */
    public FinePressure plus(double factor, double[] change) {
        double[] sums = new double[leading.length];
        double[] lost = new double[leading.length];
        for (int cell = 0; cell < sums.length; cell++) {
            double added = rest[cell] + factor * change[cell];
            sums[cell] = leading[cell] + added;
            double taken = sums[cell] - leading[cell];
            lost[cell] = (leading[cell] - (sums[cell] - taken)) + (added - taken);
        }
        return new FinePressure(sums, lost);
    }

    /** Returns {@code b - B^T p}. The jumps across faces are taken first, since those of near pressures are exact. */
    double[] takenFrom(double[] forces, SaddleSystem system) {
        double[] weights = system.structure().fluxWeight();
        double[] left = jumps(leading, system);
        double[] fine = jumps(rest, system);
        for (int unknown = 0; unknown < left.length; unknown++) {
            left[unknown] = forces[unknown] - weights[unknown] * left[unknown] - weights[unknown] * fine[unknown];
        }
        return left;
    }

    private static double[] jumps(double[] pressure, SaddleSystem system) {
        SaddleStructure structure = system.structure();
        double[] jumps = new double[structure.unknownCount()];
        for (int unknown = 0; unknown < jumps.length; unknown++) {
            for (int side = 0; side < 2 && structure.fluxWeight()[unknown] != 0; side++) {
                int cell = structure.fluxCells()[2 * unknown + side];
                if (cell != SaddleStructure.NONE && system.overlap().ownsCell(cell)) {
                    jumps[unknown] += side == 0 ? pressure[cell] : -pressure[cell];
                }
            }
        }
        system.sumOverRanks(jumps);
        return jumps;
    }
}
