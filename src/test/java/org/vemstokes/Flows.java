package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** What the tests of flows share. */
final class Flows {
    static final StokesSolver QUIET = StokesSolver.withDefaults().withListener(new ProgressListener() {
        @Override
        public void warning(String message) {}
    });
    static final StokesSolver DIRECT = QUIET.withMethod(SolverMethod.DIRECT);

    private Flows() {}

    /** Between the walls y = 0 and y = 1, a unit pressure drop along x drives {@code u = y (1 - y) / (2 mu)}. */
    static StokesProblem.Builder channel(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .noSlip("ymin")
                .noSlip("ymax")
                .slip("zmin")
                .slip("zmax");
    }

    /** Slip on every group but the given ones. */
    static StokesProblem.Builder slipExcept(PolyMesh mesh, String... others) {
        StokesProblem.Builder builder = StokesProblem.on(mesh);
        mesh.boundaryGroups().stream()
                .filter(group -> !List.of(others).contains(group))
                .forEach(builder::slip);
        return builder;
    }

    /** No slip on every group but the given ones. */
    static StokesProblem.Builder noSlipExcept(PolyMesh mesh, String... others) {
        StokesProblem.Builder builder = StokesProblem.on(mesh);
        mesh.boundaryGroups().stream()
                .filter(group -> !List.of(others).contains(group))
                .forEach(builder::noSlip);
        return builder;
    }

    static double topSpeed(StokesSolution flow) {
        return IntStream.range(0, flow.problem().mesh().vertexCount())
                .mapToDouble(vertex -> flow.vertexVelocity(vertex).norm())
                .max()
                .orElseThrow();
    }

    static Vector3 atVertex(StokesSolution flow, Vector3 point) {
        PolyMesh mesh = flow.problem().mesh();
        return flow.vertexVelocity(IntStream.range(0, mesh.vertexCount())
                .filter(vertex -> mesh.vertex(vertex).minus(point).norm() < 1e-9)
                .findFirst()
                .orElseThrow());
    }

    static void assertClose(Vector3 actual, Vector3 expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("distance of %s from %s", actual, expected)
                .isLessThanOrEqualTo(tolerance);
    }

    /** The warnings apart from those of a coarse mesh and of time steps, which the small meshes and short runs of many tests deserve. */
    static List<String> otherWarnings(StokesSolution flow) {
        return flow.report().warnings().stream()
                .filter(warning -> Stream.of(
                                "error indicator",
                                "flat facets",
                                "boundary layer",
                                "viscosity varies inside",
                                "time step")
                        .noneMatch(warning::contains))
                .toList();
    }
}
