package org.vemstokes.internal.nonlinear;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.ProgressListener;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.BorderedSolver;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.LostDigits;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.internal.element.Reach;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * The symmetric systems on one structure, and how to solve with them.
 *
 * @param cells this rank's cells
 * @param fixed the one system, or null if the viscosity depends on the flow
 */
public record Operators(
        Discretisation discretisation,
        int[] cells,
        @Nullable Factored fixed,
        Function<Assembly, Factored> factorisation,
        Control control,
        Parallel parallel) {
    /** Element matrices and their solver, without and with the borders. */
    public record Factored(Assembly assembly, SaddleSolver solver, BorderedSolver bordered) {}

    /** When to stop, and whom to tell. */
    public record Control(double tolerance, int maxIterations, ProgressListener listener) {
        /** Hears the iterations of one linear solve. */
        DoubleConsumer progress() {
            AtomicInteger count = new AtomicInteger();
            return residual -> listener.iteration(count.incrementAndGet(), residual);
        }
    }

    /** Solves one symmetric system to the tolerance. */
    public Outcome solve(
            Factored system, FlowData data, Assembly.Loads loads, double[] prescribed, @Nullable SaddleVector start) {
        return solve(system, data, loads, prescribed, start, control.tolerance);
    }

    Outcome solve(
            Factored system,
            FlowData data,
            Assembly.Loads loads,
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
        return new Outcome(
                system.assembly,
                data,
                loads,
                result,
                Outcome.Coarse.of(system.solver),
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

    Convection.OnCell[] convection() {
        Convection form = new Convection(discretisation.space().degree);
        Convection.OnCell[] forms = new Convection.OnCell[cells.length];
        discretisation.forElements(cells, Reach.VELOCITY, parallel, (i, element) -> forms[i] = form.on(element));
        return forms;
    }
}
