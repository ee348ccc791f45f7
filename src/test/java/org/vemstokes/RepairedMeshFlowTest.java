package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.Solves.DIRECT;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Octrees;
import org.vemstokes.mesh.Octrees.Leaf;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.SampleMeshes;
import org.vemstokes.mesh.Vector3;

/** Flows on meshes with hanging nodes, rounded coordinates or isolated bodies. */
class RepairedMeshFlowTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePolynomialFlowIsExactOnARandomOctree(boolean withSolidCells) {
        List<Leaf> all = Octrees.random(3, 3, 0.2);
        List<Leaf> leaves = IntStream.range(0, all.size())
                .filter(i -> !withSolidCells || i % 5 > 0)
                .mapToObj(all::get)
                .toList();
        PolyMesh mesh = Octrees.hexahedra(leaves, Octrees::turned, true).build().withoutIsolatedBodies(List.of());
        StokesSolution flow = DIRECT.solve(BenchmarkProblems.polynomial(mesh, 2));

        assertThat(mesh.cellCount()).isGreaterThan(15);
        assertThat(Solves.worst(Solves.errors(flow).relative())).isLessThan(1e-9);
    }

    @Test
    void aConditionOnUnnamedStaysValidWhenJoiningEmptiesIt() {
        PolyMesh mesh = Octrees.hexahedra(Octrees.random(0, 2, 0), p -> p, true)
                .build()
                .withBoundaryGroup("ends", (centroid, normal) -> Math.abs(normal.x()) > 0.5)
                .withBoundaryGroup("sides", (centroid, normal) -> Math.abs(normal.x()) < 0.5);
        StokesSolution flow = DIRECT.solve(StokesProblem.on(mesh)
                .velocity("ends", Vector3.of(1, 0, 0))
                .slip("sides")
                .noSlip("unnamed")
                .build());

        assertThat(flow.report().warnings()).isEmpty();
        assertThat(flow.velocity(Vector3.of(0.4, 0.4, 0.4)).x()).isCloseTo(1, within(1e-10));
    }

    /** Six digits move a vertex by up to 1e-6, which is 1e-4 of the thinnest layer. */
    @ParameterizedTest
    @ValueSource(strings = {"6", "single"})
    void roundingChangesTheFlowByNoMoreThanItChangesTheCells(String precision) {
        PolyMesh exact = gradedDuct(p -> p);
        PolyMesh rounded = gradedDuct(p -> Octrees.stored(p, precision));
        StokesSolution expected = DIRECT.solve(duct(exact).build());
        StokesSolution actual = DIRECT.solve(duct(rounded).build());
        double speed = speed(expected);

        assertThat(rounded.faceCount()).isEqualTo(exact.faceCount());
        assertThat(actual.flux("outlet") / expected.flux("outlet")).isCloseTo(1, within(1e-4));
        assertThat(actual.force("wall").minus(expected.force("wall")).norm()).isLessThan(1e-3);
        ScalarField level = (x, y, z) -> 1000 - z;
        StokesProblem resting = StokesProblem.on(rounded)
                .force(Vector3.of(0, 0, -1))
                .pressure("inlet", level)
                .pressure("outlet", level)
                .noSlip("wall")
                .build();
        assertThat(speed(DIRECT.solve(resting))).isLessThan(1e-4 * speed);
    }

    @Test
    void aBlindPoreIsRefusedWithItsRemedy() {
        PolyMesh mesh = channelAndPores();
        UnaryOperator<StokesProblem.Builder> conditions = builder -> builder.velocity("inlet", Vector3.of(1, 0, 0))
                .pressure("outlet", 0)
                .slip("unnamed");
        assertThatThrownBy(() ->
                        DIRECT.solve(conditions.apply(StokesProblem.on(mesh)).build()))
                .hasMessageContainingAll("--drop-isolated", "withoutIsolatedBodies");

        PolyMesh open = mesh.withoutIsolatedBodies(List.of("inlet", "outlet"));
        StokesSolution flow =
                DIRECT.solve(conditions.apply(StokesProblem.on(open)).build());

        assertThat(flow.flux("outlet")).isCloseTo(1, within(1e-12));
        assertThat(flow.report().warnings())
                .singleElement()
                .asString()
                .contains("2 isolated bodies", "2 cells", "80.2%");
        assertThat(open.cellArray("mu")).containsExactly(2, 4);
        assertThat(open.regionCells("last")).containsExactly(1);
        assertThat(open.vertexCount()).isEqualTo(12);
        SampleMeshes.assertValid(open);
    }

    @Test
    void fewerOpeningsKeepTheBodiesThatTouchThemOrTheLargest() {
        PolyMesh mesh = channelAndPores();

        assertThat(mesh.withoutIsolatedBodies(List.of("inlet")).cellArray("mu")).containsExactly(1, 2, 4);
        assertThat(mesh.withoutIsolatedBodies(List.of()).cellArray("mu")).containsExactly(3);
        assertThat(mesh.withoutIsolatedBodies(List.of("unnamed"))).isSameAs(mesh);
    }

    @Test
    void anInletAndAnOutletInDifferentBodiesAreReported() {
        PolyMesh mesh = channelAndPores().withBoundaryGroup("far", (centroid, normal) -> centroid.y() > 6.9);
        StokesProblem problem = StokesProblem.on(mesh)
                .pressure("inlet", 1)
                .pressure("far", 0)
                .noSlip("outlet")
                .noSlip("unnamed")
                .build();

        assertThat(DIRECT.solve(problem).report().warnings())
                .singleElement()
                .asString()
                .contains("different bodies", "\"far\" near (2.0, 7.0, 1.0)");
        assertThatThrownBy(() -> mesh.withoutIsolatedBodies(List.of("inlet", "far")))
                .hasMessageContaining("no path");
    }

    /** A blind pore at the inlet, a channel of two cells, and between these a large closed pore. */
    private static PolyMesh channelAndPores() {
        List<Leaf> leaves = List.of(
                new Leaf(Vector3.of(0, 2, 0), 0.5),
                new Leaf(Vector3.ZERO, 1),
                new Leaf(Vector3.of(1, 5, 0), 2),
                new Leaf(Vector3.of(1, 0, 0), 1));
        MeshBuilder builder = Octrees.hexahedra(leaves, p -> p, true);
        return builder.addCellArray("mu", new double[] {1, 2, 3, 4})
                .addToRegion("last", 2)
                .addToRegion("last", 3)
                .build()
                .withBoundaryGroup("inlet", (centroid, normal) -> centroid.x() < 1e-9)
                .withBoundaryGroup("outlet", (centroid, normal) -> centroid.x() > 1.9 && centroid.y() < 1);
    }

    /** A turned duct whose layers are 1/64 thick at two of its walls. */
    private static PolyMesh gradedDuct(UnaryOperator<Vector3> store) {
        Vector3 axis = Octrees.turned(Vector3.of(1, 0, 0));
        return SampleMeshes.mapped(
                        Meshes.cube(4),
                        p -> store.apply(Octrees.turned(Vector3.of(p.x(), Math.pow(p.y(), 3), Math.pow(p.z(), 3)))))
                .withBoundaryGroup("inlet", (centroid, normal) -> normal.dot(axis) < -0.5)
                .withBoundaryGroup("outlet", (centroid, normal) -> normal.dot(axis) > 0.5)
                .withBoundaryGroup("wall", (centroid, normal) -> Math.abs(normal.dot(axis)) < 0.5);
    }

    private static StokesProblem.Builder duct(PolyMesh mesh) {
        return StokesProblem.on(mesh).pressure("inlet", 1).pressure("outlet", 0).noSlip("wall");
    }

    private static double speed(StokesSolution flow) {
        return Arrays.stream(Solves.velocities(flow)).map(Math::abs).max().orElseThrow();
    }
}
