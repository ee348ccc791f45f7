package org.vemstokes.internal.solve;

import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.BlockSchur;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.search.MortonOrder;

/** GMRES with the block-diagonal preconditioner that the paper compares BDDC with. */
public final class BlockSchurStrategy implements Strategy {
    @Override
    public SolverPlan plan(Task task) {
        Arguments.check(task.settings().communicator.size() == 1, "the block-Schur solver runs on one rank only");
        Discretisation discretisation = task.placement().whole();
        int[] cells = MortonOrder.of(discretisation.structure().cellPoints(), task.parallel());
        return new Plan(discretisation, cells, new Footprint(task.settings(), discretisation, cells, task.parallel()));
    }

    @Override
    public int iterationLimit() {
        return 10_000;
    }

    private record Plan(Discretisation discretisation, int[] ownCells, Footprint footprint) implements SolverPlan {
        @Override
        public long bytes(int threads) {
            return footprint.with(BlockSchur.bytes(discretisation.structure()));
        }

        @Override
        public SaddleSolver setUp(Assembly assembly, Parallel parallel) {
            return new BlockSchur(assembly.system().ofFreeRows(), parallel);
        }

        @Override
        public SolverFigures figures(SaddleSolver.Hierarchy hierarchy) {
            return SolverFigures.of("block-schur", hierarchy, "use the BDDC solver");
        }
    }
}
