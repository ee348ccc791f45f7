package org.vemstokes.cli.experiments;

import org.vemstokes.CoarseSpace;
import org.vemstokes.Faces;
import org.vemstokes.Scaling;
import org.vemstokes.SolverMethod;
import org.vemstokes.StokesSolver;
import org.vemstokes.vem.Stabilisation;

/** The solvers that the paper compares, and the direct one with either stabilisation. */
enum Solver {
    ADAPTIVE_2("adaptive BDDC, threshold 2"),
    ADAPTIVE_5("adaptive BDDC, threshold 5"),
    ADAPTIVE_10("adaptive BDDC, threshold 10"),
    VERTICES("vertex BDDC, threshold infinity"),
    DIRECT("direct"),
    BLOCK_SCHUR("block-Schur GMRES"),
    D_RECIPE("D-recipe"),
    TRACE("trace");

    final String label;

    Solver(String label) {
        this.label = label;
    }

    boolean hasSubdomains() {
        return !isDirect() && this != BLOCK_SCHUR;
    }

    boolean isDirect() {
        return this == DIRECT || this == D_RECIPE || this == TRACE;
    }

    StokesSolver on(Family family) {
        StokesSolver solver = StokesSolver.withDefaults()
                .withStabilisation(Stabilisation.D_RECIPE)
                .withFaces(Faces.FULL)
                .withLevels(2);
        return switch (this) {
            case ADAPTIVE_2 -> solver.withThreshold(2);
            case ADAPTIVE_5 -> solver.withThreshold(5);
            case ADAPTIVE_10 -> solver.withThreshold(10);
            case VERTICES ->
                solver.withCoarseSpace(CoarseSpace.VERTICES)
                        .withScaling(family == Family.CVT ? Scaling.DELUXE : Scaling.MULTIPLICITY);
            case DIRECT, D_RECIPE -> solver.withMethod(SolverMethod.DIRECT);
            case TRACE -> solver.withMethod(SolverMethod.DIRECT).withStabilisation(Stabilisation.TRACE);
            case BLOCK_SCHUR -> solver.withMethod(SolverMethod.BLOCK_SCHUR);
        };
    }
}
