package org.vemstokes.internal.solve;

import java.util.List;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSolver;

/** What a {@link Strategy} has settled for one structure. It holds no matrix, and serves any number of set-ups. */
public interface SolverPlan {
    /** This rank's unknowns. */
    Discretisation discretisation();

    /** This rank's pieces, in an order in which neighbours are close. */
    int[] ownCells();

    /** The subdomain of each piece that this rank knows, as the user counts them. */
    default int[] subdomains() {
        return new int[discretisation().structure().cellCount()];
    }

    /** The heap that a set-up and a solve will need on this rank, with the cells' matrices; see {@link Footprint}. */
    long bytes(int threads);

    /** The plan for another viscosity or permeability, with the same unknowns and cells. */
    default SolverPlan withViscosityOf(FlowData data) {
        return this;
    }

    SaddleSolver setUp(Assembly assembly, Parallel parallel);

    /** What a report says of a solve by a solver with this hierarchy. */
    SolverFigures figures(SaddleSolver.Hierarchy hierarchy);

    /** Settings that would need less memory, each as in "more subdomains". */
    default List<String> leanerSettings() {
        return List.of();
    }
}
