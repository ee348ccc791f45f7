package org.vemstokes.cli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Faces;
import org.vemstokes.InvalidInputException;
import org.vemstokes.LinearSolver;
import org.vemstokes.Scaling;
import org.vemstokes.StokesSolver;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.vem.Stabilisation;
import picocli.CommandLine.Option;

/** The flags that choose a solver. */
final class SolverOptions {
    @Option(names = "--degree", paramLabel = "K", description = "The velocity's degree, 2 or more. Default: 2.")
    int degree = 2;

    @Option(
            names = "--stabilisation",
            paramLabel = "NAME",
            description = "trace, or the paper's d-recipe, which locks on stretched cells. Default: trace.")
    private String stabilisation = "trace";

    @Option(
            names = "--check-accuracy",
            description = "Also solves one degree higher, and reports how far fluxes and forces move.")
    boolean checkAccuracy;

    @Option(
            names = "--refine-to",
            paramLabel = "R",
            description =
                    "Refines the mesh until each goal's error bar is at most this share of its value, as in 0.01.")
    private @Nullable Double refineTo;

    @Option(names = "--faces", paramLabel = "NAME", description = "full or serendipity. Default: automatic.")
    private @Nullable String faces;

    @Option(names = "--levels", paramLabel = "N", description = "The levels of BDDC, 2 or more. Default: automatic.")
    private @Nullable Integer levels;

    private enum Recipe {
        TRACE,
        D_RECIPE
    }

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "multigrid, bddc, direct or block-schur. Default: automatic.")
    private @Nullable String method;

    @Option(
            names = "--subdomains",
            paramLabel = "N|AxBxC",
            description = "A count, or boxes of the bounding box. Default: automatic.")
    private @Nullable String subdomains;

    @Option(names = "--coarse", paramLabel = "NAME", description = "vertices, edges or adaptive. Default: automatic.")
    private @Nullable String coarse;

    @Option(
            names = "--threshold",
            paramLabel = "T",
            description = "The adaptive space keeps the condition number near this.")
    private @Nullable Double threshold;

    @Option(
            names = "--scaling",
            paramLabel = "NAME",
            description = "multiplicity, stiffness or deluxe. Default: automatic.")
    private @Nullable String scaling;

    @Option(names = "--tolerance", paramLabel = "TOL", description = "The residual's reduction. Default: 1e-8.")
    private @Nullable Double tolerance;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 1000, or 10000 with block-schur.")
    private @Nullable Integer maxIterations;

    /** The solver without its subdomains, so that wrong flags are found before the mesh is read. */
    StokesSolver solver() {
        StokesSolver solver = StokesSolver.withDefaults()
                .withDegree(degree)
                .withStabilisation(
                        switch (EnumNames.parse("--stabilisation", Recipe.values(), stabilisation)) {
                            case TRACE -> Stabilisation.TRACE;
                            case D_RECIPE -> Stabilisation.D_RECIPE;
                        });
        solver = method == null
                ? solver
                : solver.withSolver(EnumNames.parse("--solver", LinearSolver.all(), LinearSolver::name, method));
        solver = coarse == null
                ? solver
                : solver.withCoarseSpace(EnumNames.parse("--coarse", CoarseSpace.values(), coarse));
        solver = faces == null ? solver : solver.withFaces(EnumNames.parse("--faces", Faces.values(), faces));
        solver = refineTo == null ? solver : solver.withRefinementTo(refineTo);
        solver = levels == null ? solver : solver.withLevels(levels);
        solver = threshold == null ? solver : solver.withThreshold(threshold);
        solver = scaling == null ? solver : solver.withScaling(EnumNames.parse("--scaling", Scaling.values(), scaling));
        solver = tolerance == null ? solver : solver.withTolerance(tolerance);
        return maxIterations == null ? solver : solver.withMaxIterations(maxIterations);
    }

    StokesSolver withSubdomains(StokesSolver solver, PolyMesh mesh) {
        if (subdomains == null) {
            return solver;
        }
        if (!subdomains.matches("\\d{1,9}([xX]\\d{1,9}[xX]\\d{1,9})?")) {
            throw new InvalidInputException(
                    "--subdomains takes a count such as 32 or boxes such as 4x4x2, not \"" + subdomains + "\"");
        }
        int[] counts = Arrays.stream(subdomains.split("[xX]", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        return counts.length == 1
                ? solver.withSubdomains(counts[0])
                : solver.withPartition(Partition.boxes(mesh, counts[0], counts[1], counts[2]));
    }

    boolean choosesFaces() {
        return faces != null;
    }
}
