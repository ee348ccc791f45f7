package org.vemstokes.internal.saddle;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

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

    /** Returns {@code b - B^T p}, by unknown. The jumps across faces are taken first, since those of near pressures are exact. */
    IntToDoubleFunction takenFrom(double[] forces, SaddleSystem system) {
        Fluxes fluxes = system.structure().fluxes();
        IntToDoubleFunction coarse = jumps(leading, system);
        IntToDoubleFunction fine = jumps(rest, system);
        return i -> {
            double weight = fluxes.weight(i);
            return weight == 0
                    ? forces[i]
                    : forces[i] - weight * coarse.applyAsDouble(i) - weight * fine.applyAsDouble(i);
        };
    }

    private static IntToDoubleFunction jumps(double[] pressure, SaddleSystem system) {
        Fluxes fluxes = system.structure().fluxes();
        IntToDoubleFunction own =
                i -> at(fluxes.cell(i, 0), pressure, system) - at(fluxes.cell(i, 1), pressure, system);
        if (system.communicator().size() == 1) {
            return own;
        }
        double[] jumps = new double[system.structure().unknownCount()];
        Arrays.setAll(jumps, own);
        system.sumOverRanks(jumps);
        return i -> jumps[i];
    }

    private static double at(int cell, double[] pressure, SaddleSystem system) {
        return cell != SaddleStructure.NONE && system.overlap().ownsCell(cell) ? pressure[cell] : 0;
    }
}
