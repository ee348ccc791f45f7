package org.vemstokes.internal.solve;

import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.multigrid.Multigrid;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.search.MortonOrder;

/** Multigrid, for well-shaped cells whose viscosity has no large jumps. */
public final class MultigridStrategy implements Strategy {

    @Override
    public Plan plan(Task task) {
        Arguments.check(task.settings().communicator.size() == 1, "the multigrid solver runs on one rank only");
        Discretisation discretisation = task.placement().whole();
        int[] cells = MortonOrder.of(discretisation.structure().cellPoints(), task.parallel());
        Parallel parallel = task.parallel();
        double repeating =
                parallel.sum(cells.length, 4096, 1, (cell, sum) -> sum[0] += discretisation.repeats(cell) ? 1 : 0)[0];

        double own = Multigrid.bytes(
                discretisation.structure(),
                discretisation.space().mesh.vertexCount(),
                repeating > 0.99 * cells.length && task.data().contrast() == 1,
                parallel);
        int vectors = vectors(task.data());
        return new Plan(
                discretisation,
                cells,
                new Footprint(task.settings(), discretisation, cells, vectors, parallel).with(own));
    }

    /** Those in double precision. One linear solve holds six, and two more if a boundary moves. */
    private static int vectors(FlowData data) {
        if (data.terms().isNonlinear()
                || data.terms().mass() > 0
                || data.conditions().stream()
                        .anyMatch(condition ->
                                condition instanceof Condition.Port || condition instanceof Condition.FreeBody)) {
            return Footprint.VECTORS;
        }
        return data.conditions().stream().anyMatch(Condition.Velocity.class::isInstance) ? 8 : 6;
    }

    record Plan(Discretisation discretisation, int[] ownCells, long bytes) implements SolverPlan {
        @Override
        public long bytes(int threads) {
            return bytes;
        }

        @Override
        public Multigrid setUp(Assembly assembly, Parallel parallel) {
            return new Multigrid(assembly.system().ofFreeRows(), new MeshHints(assembly), parallel);
        }

        @Override
        public SolverFigures figures(SaddleSolver.Hierarchy hierarchy) {
            return SolverFigures.of(
                    "multigrid",
                    hierarchy,
                    "use the BDDC solver, which also holds on stretched cells, at large contrasts and where little holds the fluid");
        }
    }
}
