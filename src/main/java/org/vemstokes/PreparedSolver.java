package org.vemstokes;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.goals.Round;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.solve.Ending;
import org.vemstokes.internal.solve.Preparation;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.SteadySolve;
import org.vemstokes.mesh.PolyMesh;

/**
 * A factored Stokes operator, from {@link StokesSolver#prepare}. It solves any problem with the same mesh object,
 * the same viscosity and the same kind of condition on each face; forces and boundary values may differ, and no slip
 * counts as a velocity. Flow rates may differ too, but slip lengths may not. It is immutable, and in one JVM several threads may solve with it at once.
 *
 * <p>The permeability is part of the matrix, and the density is not. Under a rheology the matrix follows the flow, so only
 * the numbering and the subdomains are kept.
 */
public final class PreparedSolver {
    private final Preparation prepared;
    private final PolyMesh mesh;

    PreparedSolver(Preparation prepared, PolyMesh mesh) {
        this.prepared = prepared;
        this.mesh = mesh;
    }

    /**
     * Returns a solver for a problem that differs from the prepared one in its viscosity or permeability. It keeps the numbering and the
     * subdomains. Without drag and with one viscosity a cell, it keeps the cells' matrices too, and only factors anew. This solver stays valid.
     *
     * @throws InvalidInputException if the mesh or the kind of a condition is another
     * @throws InsufficientMemoryException if the heap is too small
     */
    public PreparedSolver withViscosityOf(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return HeapGuard.runTogether(
                prepared.settings(),
                parallel -> new PreparedSolver(prepared.withViscosityOf(problem.data(), parallel), mesh));
    }

    /**
     * Solves a problem that has the prepared matrix.
     *
     * @throws InvalidInputException if its matrix is another
     * @throws NotConvergedException if the tolerance is not reached
     */
    public StokesSolution solve(StokesProblem problem) {
        Arguments.require(problem, "problem");
        return checkAndSolve(problem, null);
    }

    /**
     * Solves such a problem to the same accuracy, starting from an earlier solution on the same mesh and of the same degree.
     * The nearer that is, the fewer iterations are needed.
     *
     * @throws InvalidInputException if the problem's matrix is another, or the start has another mesh or degree
     * @throws NotConvergedException if the tolerance is not reached
     */
    public StokesSolution solve(StokesProblem problem, StokesSolution start) {
        Arguments.require(problem, "problem");
        Arguments.require(start, "start");
        return checkAndSolve(problem, start);
    }

    private StokesSolution checkAndSolve(StokesProblem problem, @Nullable StokesSolution start) {
        return HeapGuard.runTogether(prepared.settings(), parallel -> {
            prepared.requireFits(problem.data());
            Arguments.check(
                    start == null
                            || (start.problem().mesh().equals(mesh)
                                    && start.flow().degree() == prepared.settings().degree),
                    "the solution to start from has another mesh or another degree than this solver");
            return solve(problem, start, parallel);
        });
    }

    StokesSolution solve(StokesProblem problem, @Nullable StokesSolution start, Parallel parallel) {
        Ending ending = SteadySolve.of(
                prepared,
                problem.data(),
                problem.warnings(),
                cells -> Optional.ofNullable(start).map(flow -> cells.unknownsOf(flow.covering(cells))),
                parallel);
        Settings settings = prepared.settings();
        if (!(ending instanceof Ending.Flow flow) || settings.goals.isEmpty()) {
            return StokesSolution.of(problem, ending, prepared).delivered();
        }
        long solved = System.nanoTime();
        Round round = Round.judge(prepared, problem.posed(), flow, settings.goals, parallel);
        return StokesSolution.of(problem, round, System.nanoTime() - solved, settings)
                .delivered();
    }
}
