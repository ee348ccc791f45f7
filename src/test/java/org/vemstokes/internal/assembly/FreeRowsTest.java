package org.vemstokes.internal.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.LinearSolver;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.dense.FreeBlock;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.SampleMeshes;
import org.vemstokes.mesh.Vector3;

/** A large cell that lies mostly on walls stores only its free rows, and no result shows it. */
class FreeRowsTest {
    /** Eight cells of different sizes, each with three faces on the boundary. */
    private static final PolyMesh CORNERS = SampleMeshes.mapped(
            Meshes.cube(2), p -> Vector3.of(Math.pow(p.x(), 1.3), Math.pow(p.y(), 0.8), Math.pow(p.z(), 1.1)));

    @Test
    void theProductIsThatOfTheWholeMatrices() {
        FlowData data = FlowSamples.stirred(CORNERS, false);
        Parallel serial = Parallel.serial();
        Discretisation discretisation = Discretisation.of(data, Scheme.of(3), warning -> {}, serial);
        int[] cells = IntStream.range(0, 8).toArray();
        SaddleSystem lean = Assembly.of(discretisation, data, cells, serial).system();
        SaddleSystem whole = Assembly.of(discretisation, data, cells, (i, kernel) -> kernel.condensed(0), serial)
                .system();
        boolean[] prescribed = discretisation.structure().prescribed();
        SaddleVector zero = SaddleVector.zero(discretisation.structure());
        SaddleVector x =
                new SaddleVector(new Random(1).doubles(prescribed.length).toArray(), new double[8]);

        assertThat(lean.matrices().operators()).hasOnlyElementsOfType(FreeBlock.class);
        assertThat(lean.residual(zero, x, serial).velocity())
                .containsExactly(whole.residual(zero, x, serial).velocity(), within(1e-11));

        Arrays.setAll(x.velocity(), i -> prescribed[i] ? 0 : x.velocity()[i]);
        double[] expected = whole.residual(zero, x, serial).velocity();
        double[] found = lean.ofFreeRows().residual(zero, x, serial).velocity();
        IntStream.range(0, found.length)
                .filter(i -> !prescribed[i])
                .forEach(i -> assertThat(found[i]).isCloseTo(expected[i], within(1e-11)));
    }

    /** The walls move with the flow u = y^2, whose stress on the lid is twice the viscosity. */
    @ParameterizedTest
    @ValueSource(strings = {"direct", "bddc", "multigrid"})
    void movingWallsBearTheRightForce(String name) {
        PolyMesh mesh = CORNERS.withBoundaryGroup("ymax", (centre, normal) -> normal.y() > 0.9);
        StokesProblem.Builder box = StokesProblem.on(mesh).viscosity(1e-3);
        for (String wall : mesh.boundaryGroups()) {
            box.velocity(wall, (x, y, z) -> Vector3.of(y * y, 0, 0));
        }
        StokesSolver cubic = StokesSolver.withDefaults().withDegree(3);
        StokesSolver solver = name.equals("bddc")
                ? cubic.withSubdomains(4)
                : cubic.withSolver(name.equals("direct") ? LinearSolver.direct() : LinearSolver.multigrid());

        StokesSolution flow = solver.solve(box.build());

        assertThat(flow.velocity(Vector3.of(0.3, 0.6, 0.45)).x()).isCloseTo(0.36, within(1e-6));
        assertThat(flow.force("ymax").x()).isCloseTo(-2e-3, within(1e-8));
    }
}
