package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.vemstokes.mesh.PolyMesh;

/** What the tests of whole solves share. */
public final class Solves {
    static final StokesSolver DIRECT = StokesSolver.withDefaults().withMethod(SolverMethod.DIRECT);

    private Solves() {}

    /** Every solver, as a report names it. */
    static List<String> solverNames() {
        return LinearSolver.all().stream().map(LinearSolver::name).toList();
    }

    static StokesSolver named(StokesSolver solver, String name) {
        return name.equals("bddc")
                ? solver.withSubdomains(4)
                : solver.withSolver(LinearSolver.all().get(solverNames().indexOf(name)));
    }

    public static PolyMesh mesh(String name) {
        if (!name.contains(":")) {
            return Meshes.read(Path.of(name));
        }

        int size = Integer.parseInt(name.substring(name.indexOf(':') + 1));
        return name.startsWith("cube")
                ? Meshes.cube(size)
                : name.startsWith("octa") ? Meshes.octa(size) : Meshes.cvt(size);
    }

    static FlowErrors errors(StokesSolution flow) {
        return flow.errors(flow.problem().exactSolution().orElseThrow());
    }

    static double worst(FlowNorms norms) {
        return Math.max(norms.velocityL2(), Math.max(norms.velocityH1(), norms.pressureL2()));
    }

    static double[] velocities(StokesSolution flow) {
        return IntStream.range(0, 3 * flow.problem().mesh().vertexCount())
                .mapToDouble(i -> flow.vertexVelocity(i / 3).get(i % 3))
                .toArray();
    }

    static double[] pressures(StokesSolution flow) {
        return IntStream.range(0, flow.problem().mesh().cellCount())
                .mapToDouble(flow::cellPressure)
                .toArray();
    }

    /** Velocity and pressure agree everywhere, each relative to its largest value. */
    static void assertAgree(StokesSolution actual, StokesSolution expected, double tolerance) {
        assertThat(distance(velocities(actual), velocities(expected)))
                .as("velocity")
                .isLessThan(tolerance);
        assertThat(distance(pressures(actual), pressures(expected)))
                .as("pressure")
                .isLessThan(tolerance);
    }

    private static double distance(double[] actual, double[] expected) {
        return IntStream.range(0, actual.length)
                        .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                        .max()
                        .orElseThrow()
                / Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    }
}
