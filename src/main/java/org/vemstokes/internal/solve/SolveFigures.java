package org.vemstokes.internal.solve;

import java.util.List;
import java.util.stream.Stream;
import org.vemstokes.Faces;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.saddle.RefinedSolution;
import org.vemstokes.mesh.PolyMesh;

/** All that a report is made of. */
public record SolveFigures(
        Size size,
        SolverFigures solver,
        RefinedSolution result,
        int nonlinearIterations,
        double errorIndicator,
        double timeError,
        Cost cost,
        List<String> warnings) {
    /** Of a steady solve. */
    public SolveFigures(
            Size size,
            SolverFigures solver,
            RefinedSolution result,
            int nonlinearIterations,
            double errorIndicator,
            Cost cost,
            List<String> warnings) {
        this(size, solver, result, nonlinearIterations, errorIndicator, Double.NaN, cost, warnings);
    }

    /** With further warnings, and further time for the solve. */
    public SolveFigures plus(List<String> more, long nanos) {
        return new SolveFigures(
                size,
                solver,
                result,
                nonlinearIterations,
                errorIndicator,
                timeError,
                new Cost(cost.threads, cost.bytes, cost.assemblyNanos, cost.setupNanos, cost.solveNanos + nanos),
                Stream.concat(warnings.stream(), more.stream()).toList());
    }

    public record Size(int cells, long unknowns, Faces faces) {
        public static Size of(PolyMesh mesh, Discretisation discretisation) {
            return new Size(
                    mesh.cellCount(),
                    VirtualSpace.unknownCount(mesh, discretisation.space().degree),
                    discretisation.faces());
        }
    }

    public record Cost(int threads, long bytes, long assemblyNanos, long setupNanos, long solveNanos) {
        public long nanos() {
            return assemblyNanos + setupNanos + solveNanos;
        }
    }
}
