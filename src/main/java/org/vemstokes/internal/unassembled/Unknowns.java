package org.vemstokes.internal.unassembled;

import java.util.Arrays;
import org.vemstokes.InvalidInputException;

/**
 * What all subdomains together say of each unknown that is not a pressure.
 *
 * @param decoupled those that have only a diagonal entry, as Dirichlet rows often do; they are solved for apart
 */
record Unknowns(double[] diagonal, boolean[] decoupled) {
    static Unknowns of(LocalMatrix[] locals, Layout layout) {
        int[] holders = new int[layout.order()];
        double[] diagonal = new double[layout.order()];
        boolean[] coupled = new boolean[layout.order()];
        boolean anyCoupled = false;
        for (LocalMatrix local : locals) {
            for (int row = 0; row < local.map.length; row++) {
                holders[local.map[row]]++;
                diagonal[local.map[row]] += local.diagonal[row];
                coupled[local.map[row]] |= local.coupled[row];
                anyCoupled |= local.coupled[row];
            }
        }
        boolean[] decoupled = new boolean[layout.firstPressure()];
        for (int unknown = 0; unknown < holders.length; unknown++) {
            require(holders[unknown] > 0, unknown, "is in no subdomain");
            if (unknown < decoupled.length) {
                require(
                        diagonal[unknown] > 0,
                        unknown,
                        "has a zero diagonal, so the system is not positive definite; pressures must come last and be declared");
                decoupled[unknown] = anyCoupled && !coupled[unknown];
            } else {
                require(holders[unknown] == 1, unknown, "is a pressure, so it must be in one subdomain only");
                require(coupled[unknown], unknown, "has an empty row, so the system is singular");
            }
        }
        return new Unknowns(Arrays.copyOf(diagonal, decoupled.length), decoupled);
    }

    private static void require(boolean condition, int unknown, String otherwise) {
        if (!condition) {
            throw new InvalidInputException("unknown " + unknown + " " + otherwise);
        }
    }
}
