package org.vemstokes.internal.solve.nonlinear;

import java.util.Arrays;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.internal.solve.border.BorderEquations;

/** Lays a residual out as one array, whose Euclidean norm extends the scaled one to the rotation moments. What the borders' multipliers bear does not count.
 * On several ranks, each entry is with the owner of its unknown. */
final class ResidualScale {
    private final SaddleSystem system;
    final BorderEquations borders;
    private final int unknowns;
    private final int cells;
    private final double[] weights;

    ResidualScale(SaddleSystem system, BorderEquations borders, int rotationsPerCell) {
        this.system = system;
        this.borders = borders;
        SaddleStructure structure = system.structure();
        this.unknowns = structure.unknownCount();
        this.cells = structure.cellCount();
        this.weights = new double[unknowns + cells * (1 + rotationsPerCell)];
        for (int unknown = 0; unknown < unknowns; unknown++) {
            weights[unknown] =
                    borders.isGiven(unknown) || !system.owns(unknown) ? 0 : 1 / Math.sqrt(system.diagonal(unknown));
        }
        for (int cell = 0; cell < cells; cell++) {
            double diagonal = system.schurDiagonal(cell);
            weights[unknowns + cell] = diagonal == 0 ? 0 : 1 / Math.sqrt(diagonal);
            // These residuals are velocities, and the others forces.
            int first = unknowns + cells + rotationsPerCell * cell;
            int vertex = structure.nodes().first(structure.cellNodes()[cell][0]);
            Arrays.fill(
                    weights,
                    first,
                    first + (system.overlap().ownsCell(cell) ? rotationsPerCell : 0),
                    Math.sqrt(system.diagonal(vertex)));
        }
    }

    double norm(Iterate residual) {
        return Matrices.norm(scaled(residual), system.communicator()::sum);
    }

    double[] scaled(Iterate residual) {
        double[] flat = flat(residual);
        if (!borders.isEmpty()) {
            System.arraycopy(borders.balanced(residual.x().velocity()), 0, flat, 0, unknowns);
        }
        for (int i = 0; i < flat.length; i++) {
            flat[i] *= weights[i];
        }
        return flat;
    }

    Iterate unscaled(double[] scaled) {
        double[] flat = new double[scaled.length];
        Arrays.setAll(flat, i -> weights[i] == 0 ? 0 : scaled[i] / weights[i]);
        Iterate residual = parts(flat);
        system.sumOverRanks(residual.x().velocity());
        return residual;
    }

    double[] flat(Iterate vector) {
        double[] flat = Arrays.copyOf(vector.x().velocity(), weights.length);
        System.arraycopy(vector.x().pressure(), 0, flat, unknowns, cells);
        System.arraycopy(vector.rotations(), 0, flat, unknowns + cells, vector.rotations().length);
        return flat;
    }

    Iterate parts(double[] flat) {
        return new Iterate(
                new SaddleVector(Arrays.copyOf(flat, unknowns), Arrays.copyOfRange(flat, unknowns, unknowns + cells)),
                Arrays.copyOfRange(flat, unknowns + cells, flat.length));
    }
}
