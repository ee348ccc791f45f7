package org.vemstokes.internal.solve;

import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.multigrid.Multigrid;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.search.MortonOrder;

/** Multigrid, for well-shaped cells of about one viscosity. */
public final class MultigridStrategy implements Strategy {
    @Override
    public Plan plan(Task task) {
        Arguments.check(task.settings().communicator.size() == 1, "the multigrid solver runs on one rank only");
        Discretisation discretisation = task.placement().whole();
        int[] cells = MortonOrder.of(discretisation.structure().cellPoints(), task.parallel());
        double own = Multigrid.bytes(
                discretisation.structure(), discretisation.space().mesh.vertexCount());
        return new Plan(
                discretisation,
                cells,
                new Footprint(task.settings(), discretisation, cells, task.parallel()).with(own));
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
                    "use the BDDC solver, which also holds on stretched cells and large contrasts");
        }
    }
}
