package org.vemstokes.internal.nonlinear;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.BorderEquations;
import org.vemstokes.internal.assembly.CellVectors;
import org.vemstokes.internal.assembly.Coefficients;
import org.vemstokes.internal.assembly.FlowData;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.Convection;
import org.vemstokes.internal.element.Tangent;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;

/** The nonlinear equations of one problem. */
final class Equations {
    /** The least shear rate, as a share of the top speed over the mesh's size. */
    private static final double LEAST_RATE = 1e-6;

    private static final double ROUNDING = 2e-14;

    final FlowData data;
    final double[] prescribed;
    final Convection.OnCell[] convection;
    private final Operators operators;
    private final Parallel parallel;
    private final IntFunction<double[]> further;
    private Assembly.@Nullable Loads fixedLoads;

    /** {@code further} gives a load for each own cell, or an empty one. */
    Equations(Operators operators, FlowData data, double[] prescribed, IntFunction<double[]> further) {
        this.operators = operators;
        this.parallel = operators.parallel();
        this.data = data;
        this.prescribed = prescribed;
        this.further = further;
        this.convection = data.terms().density() > 0 ? operators.convection() : new Convection.OnCell[0];
    }

    /** The linear problem that starts an iteration: no inertia, and the viscosity of a unit shear rate. */
    Linearisation atRest() {
        SaddleStructure structure = operators.discretisation().structure();
        Iterate flow = new Iterate(
                new SaddleVector(prescribed.clone(), new double[structure.cellCount()]),
                new double[operators.discretisation().space().rotationMoments() * structure.cellCount()]);
        return linearise(flow, data, null, null, 0);
    }

    /** Linearises at a flow, which was found from the {@code earlier} linearisation if there is one. */
    Linearisation at(Iterate flow, @Nullable Linearisation earlier, double density) {
        double speed = operators.discretisation().largest(flow.x().velocity());
        double size = data.mesh().upperCorner().minus(data.mesh().lowerCorner()).norm();
        double rate = LEAST_RATE * speed / size;
        return linearise(
                flow, data.withTerms(data.terms().withLeastRate(rate > 1e-100 ? rate : 1)), flow, earlier, density);
    }

    private Linearisation linearise(
            Iterate flow, FlowData now, @Nullable Iterate shearing, @Nullable Linearisation earlier, double density) {
        int[] cells = operators.cells();
        @Nullable Tangent[] tangents = new Tangent[cells.length];
        Operators.Factored fixed = operators.fixed();
        Assembly assembly;
        Assembly.Loads given;
        if (fixed == null) {
            Coefficients coefficients =
                    new Coefficients(operators.discretisation().onPieces(now));
            assembly = Assembly.of(
                    operators.discretisation(),
                    now,
                    cells,
                    (i, element, matrix) -> tangents[i] = coefficients.write(
                            cells[i],
                            element,
                            shearing == null ? null : operators.values(i, shearing),
                            earlier == null ? null : earlier.tangents()[i],
                            matrix),
                    parallel);
            given = assembly.loads(now, parallel);
        } else {
            assembly = fixed.assembly();
            given = fixedLoads == null ? assembly.loads(data, parallel) : fixedLoads;
            fixedLoads = given;
        }
        double[][] polynomials = density == 0
                ? new double[0][]
                : operators.forCells(i -> convection[i].polynomials(operators.values(i, flow)));
        CellVectors vectors = new CellVectors(assembly);
        Assembly.Loads loads = vectors.plus(
                given,
                i -> {
                    double[] load = new double[operators.values(i, flow).length];
                    Matrices.addScaled(1, further.apply(i), load);
                    Tangent tangent = tangents[i];
                    if (tangent != null) {
                        Matrices.addScaled(1, tangent.load(), load);
                    }
                    if (density > 0) {
                        convection[i].addLoad(-density, convection[i].moments(polynomials[i], polynomials[i]), load);
                    }
                    return load;
                },
                parallel);
        SaddleSystem system = assembly.system();
        Iterate residual = vectors.residual(flow, loads, parallel);
        BorderEquations borders = new BorderEquations(assembly, parallel);
        ResidualScale scale = new ResidualScale(
                system, borders, operators.discretisation().space().rotationMoments());
        SaddleVector boundary = new SaddleVector(prescribed, new double[flow.x().pressure().length]);
        return new Linearisation(
                flow,
                now,
                assembly,
                tangents,
                density,
                polynomials,
                loads,
                residual,
                borders,
                scale,
                scale.norm(residual),
                system.residualNorm(system.residual(loads.rightHandSide(), boundary, parallel)) + scale.borne(residual),
                ROUNDING * system.solutionNorm(flow.x()),
                system.divergence(flow.x(), residual.x()));
    }
}
