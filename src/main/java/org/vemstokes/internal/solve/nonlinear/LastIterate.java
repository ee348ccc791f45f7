package org.vemstokes.internal.solve.nonlinear;

import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.assembly.Loads;
import org.vemstokes.internal.assembly.LostDigits;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.internal.saddle.SaddleSolver;
import org.vemstokes.internal.saddle.SaddleVector;

/**
 * Where a solve ended. The result solves the assembly's system under these loads, which hold every term that is not in
 * the matrix; so pressures and reactions are recovered as for any linear problem.
 *
 * @param failure why there is no solution, unless a linear solver simply missed its tolerance
 */
public record LastIterate(
        Assembly assembly,
        FlowData data,
        Loads loads,
        RefinedSolution result,
        SaddleSolver.Hierarchy hierarchy,
        int outerIterations,
        LostDigits digits,
        @Nullable String failure) {
    /** A copy of the result, with its rotation moments. */
    Iterate iterate(Parallel parallel) {
        SaddleVector x = new SaddleVector(
                result.x().velocity().clone(), result.x().pressure().clone());
        return new CellVectors(assembly).complete(x, loads, parallel);
    }

    LastIterate failed(String why) {
        return new LastIterate(assembly, data, loads, result.failed(), hierarchy, outerIterations, digits, why);
    }

    LastIterate with(LostDigits other) {
        return new LastIterate(assembly, data, loads, result, hierarchy, outerIterations, other, failure);
    }
}
