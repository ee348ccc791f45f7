package org.vemstokes.internal.solve.nonlinear;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.ProgressListener;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.assembly.LostDigits;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.internal.solve.border.BorderedSolver;

/**
 * The symmetric systems on one structure, and how to solve with them.
 *
 * @param cells this rank's cells
 */
public record LinearSolves(
        Discretisation discretisation, int[] cells, Systems systems, Control control, Parallel parallel) {
    /** One system for all solves, or a new one for each. */
    public sealed interface Systems {
        /** The solver for an assembly of a problem on this structure. */
        Factored factored(Assembly assembly);
    }

    /** Element matrices that no solve changes, and their solver, without and with the borders. */
    public record Factored(Assembly assembly, SaddleSolver solver, BorderedSolver bordered) implements Systems {
        @Override
        public Factored factored(Assembly same) {
            return this;
        }
    }

    /** Under a rheology the matrices follow the flow. */
    public record FollowingFlow(Function<Assembly, Factored> setUp) implements Systems {
        @Override
        public Factored factored(Assembly assembly) {
            return setUp.apply(assembly);
        }
    }

    /** When to stop, and whom to tell. */
    public record Control(double tolerance, int maxIterations, ProgressListener listener) {
        /** Hears the iterations of one linear solve. */
        DoubleConsumer progress() {
            AtomicInteger count = new AtomicInteger();
            return residual -> listener.iteration(count.incrementAndGet(), residual);
        }
    }

    /** Solves one symmetric system to the tolerance. */
    public LastIterate solve(
            Factored system, FlowData data, Loads loads, double[] prescribed, @Nullable SaddleVector start) {
        return solve(system, data, loads, prescribed, start, control.tolerance);
    }

    LastIterate solve(
            Factored system,
            FlowData data,
            Loads loads,
            double[] prescribed,
            @Nullable SaddleVector start,
            double tolerance) {
        RefinedSolution result = system.bordered.solve(
                data,
                loads.rightHandSide(),
                prescribed,
                start,
                tolerance,
                control.maxIterations,
                control.progress(),
                parallel);
        return new LastIterate(
                system.assembly,
                data,
                loads,
                result,
                system.solver.hierarchy(),
                0,
                LostDigits.of(discretisation, data, loads, result.state()),
                null);
    }

    Communicator communicator() {
        return discretisation.communicator();
    }

    double[] values(int place, Iterate flow) {
        return CellVectors.values(discretisation, cells[place], flow);
    }

    /** A vector for each of this rank's cells. */
    double[][] forCells(IntFunction<double[]> vector) {
        double[][] vectors = new double[cells.length][];
        parallel.forRanges(cells.length, 64, (from, to) -> {
            for (int i = from; i < to; i++) {
                vectors[i] = vector.apply(i);
            }
        });
        return vectors;
    }
}
