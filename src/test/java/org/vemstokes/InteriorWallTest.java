package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.Solves.DIRECT;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.SampleMeshes;
import org.vemstokes.mesh.Vector3;

/** A condition on a group's interior faces makes them a wall with two sides. */
class InteriorWallTest {
    private static final PolyMesh ACROSS = duct(centroid -> isHalf(centroid.x()), false);
    private static final PolyMesh ALONG = duct(centroid -> isHalf(centroid.z()), false);

    @ParameterizedTest
    @EnumSource(SolverMethod.class)
    void aPlateAcrossADuctBearsThePressureDrop(SolverMethod method) {
        StokesSolver solver = StokesSolver.withDefaults().withMethod(method);
        StokesSolution flow = (method == SolverMethod.BDDC ? solver.withSubdomains(4) : solver)
                .solve(slit(ACROSS).noSlip("plate").build());

        assertThat(flow.flux("outlet")).isCloseTo(0, within(1e-7));
        assertThat(flow.force("plate").x()).isCloseTo(1, within(1e-5));
        assertThat(flow.pressure(Vector3.of(0.49, 0.4, 0.4))).isCloseTo(1, within(1e-5));
        assertThat(flow.pressure(Vector3.of(0.51, 0.4, 0.4))).isCloseTo(0, within(1e-5));
        assertThat(flow.report().warnings()).singleElement().asString().contains("different bodies");
    }

    @Test
    void anInteriorGroupWithoutAConditionStaysOpen() {
        StokesSolution flow = DIRECT.solve(slit(ACROSS).build());

        assertThat(flow.problem().mesh()).isSameAs(ACROSS);
        assertThat(flow.flux("outlet")).isCloseTo(1.0 / 12, within(1e-12));
    }

    @Test
    void aPlateAlongASlitMakesTwoSlitsAndIsDraggedByBoth() {
        StokesSolution fixed = DIRECT.solve(slit(ALONG).noSlip("plate").build());
        StokesSolution moving =
                DIRECT.solve(slit(ALONG).velocity("plate", Vector3.of(1, 0, 0)).build());

        assertThat(fixed.flux("outlet")).isCloseTo(2 * 0.125 / 12, within(1e-12));
        assertThat(fixed.force("plate").x()).isCloseTo(0.5, within(1e-10));
        assertThat(moving.flux("outlet")).isCloseTo(2 * 0.125 / 12 + 0.5, within(1e-12));
        assertThat(moving.force("plate").x()).isCloseTo(0.5 - 4, within(1e-10));
    }

    @Test
    void aDerivedProblemKeepsTheCutMeshWhileThePlateIsAWall() {
        StokesProblem fixed = slit(ALONG).noSlip("plate").build();
        StokesProblem moving = fixed.toBuilder()
                .clearCondition("plate")
                .velocity("plate", Vector3.of(1, 0, 0))
                .build();

        assertThat(moving.mesh()).isSameAs(fixed.mesh());
        assertThat(DIRECT.prepare(fixed).solve(moving).flux("outlet")).isCloseTo(2 * 0.125 / 12 + 0.5, within(1e-12));
        assertThat(fixed.toBuilder().clearCondition("plate").build().mesh()).isSameAs(ALONG);
    }

    @Test
    void theFluidSlidesDifferentlyOnTheTwoSidesOfASlipPlate() {
        StokesSolution flow = DIRECT.solve(slit(ALONG)
                .slip("plate")
                .viscosity((x, y, z) -> z < 0.5 ? 1 : 4)
                .build());

        assertThat(flow.velocity(Vector3.of(0.4, 0.4, 0.5 - 1e-6)).x()).isCloseTo(1.0 / 8, within(1e-10));
        assertThat(flow.velocity(Vector3.of(0.4, 0.4, 0.5 + 1e-6)).x()).isCloseTo(1.0 / 32, within(1e-10));
    }

    /** By symmetry the flow is that of half the duct, in which the plate is an ordinary boundary. */
    @Test
    void aPlateThatEndsInTheFluidFeelsTwiceTheForceOfOneSide() {
        Predicate<Vector3> plate = centroid -> isHalf(centroid.z()) && Math.abs(centroid.x() - 0.5) < 0.25;
        PolyMesh whole = duct(plate, false);
        PolyMesh half = duct(plate, true)
                .withBoundaryGroup("mirror", (centroid, normal) -> isHalf(centroid.z()) && !plate.test(centroid));
        StokesSolution both = DIRECT.solve(slit(whole).noSlip("plate").build());
        StokesSolution one =
                DIRECT.solve(slit(half).noSlip("plate").slip("mirror").build());

        assertThat(both.flux("outlet")).isCloseTo(2 * one.flux("outlet"), within(1e-12));
        assertThat(both.force("plate").x()).isCloseTo(2 * one.force("plate").x(), within(1e-3));
        PolyMesh cut = both.problem().mesh();
        SampleMeshes.assertValid(cut);
        assertThat(cut.bodyCount()).isEqualTo(1);
        assertThat(cut.boundaryFaces("plate")).hasSize(16);
        assertThat(cut.vertexCount()).isEqualTo(whole.vertexCount() + 5);
        assertThat(IntStream.range(0, whole.vertexCount()))
                .allMatch(v -> cut.vertex(v).equals(whole.vertex(v)));
    }

    @Test
    void aPreparedSolverTakesASecondProblemWithTheSameWalls() {
        PreparedSolver prepared = DIRECT.prepare(slit(ALONG).noSlip("plate").build());

        assertThat(prepared.solve(slit(ALONG)
                                .velocity("plate", Vector3.of(1, 0, 0))
                                .build())
                        .flux("outlet"))
                .isCloseTo(2 * 0.125 / 12 + 0.5, within(1e-12));
        assertThatThrownBy(() -> prepared.solve(slit(ALONG).build())).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aPressureOnInteriorFacesIsRefused() {
        assertThatThrownBy(() -> slit(ACROSS).pressure("plate", 1).build())
                .hasMessageContaining("interior faces take only");
    }

    @Test
    void aWallMayIsolateABody() {
        PolyMesh upstream = ACROSS.withInteriorWalls(List.of("plate")).withoutIsolatedBodies(List.of("inlet"));

        assertThat(upstream.volume()).isCloseTo(0.5, within(1e-14));
        assertThat(upstream.boundaryFaces("plate")).hasSize(16);
    }

    private static StokesProblem.Builder slit(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .pressure("inlet", 1)
                .pressure("outlet", 0)
                .slip("sides")
                .noSlip("unnamed");
    }

    private static boolean isHalf(double coordinate) {
        return Math.abs(coordinate - 0.5) < 1e-9;
    }

    /** The unit cube or its lower half, with the faces whose centroids are chosen in the group "plate". */
    private static PolyMesh duct(Predicate<Vector3> plate, boolean lowerHalf) {
        PolyMesh cube = Meshes.cube(4);
        MeshBuilder builder = SampleMeshes.copy(
                cube, p -> p, cell -> !lowerHalf || cube.cellCentroid(cell).z() < 0.5);
        for (int face = 0; face < cube.faceCount(); face++) {
            int chosen = face;
            if (plate.test(cube.faceCentroid(face))) {
                builder.addBoundaryFace(
                        "plate",
                        IntStream.range(0, 4)
                                .map(i -> cube.faceVertex(chosen, i))
                                .toArray());
            }
        }
        return builder.build()
                .withBoundaryGroup("inlet", (centroid, normal) -> normal.x() < -0.5)
                .withBoundaryGroup("outlet", (centroid, normal) -> normal.x() > 0.5)
                .withBoundaryGroup("sides", (centroid, normal) -> Math.abs(normal.y()) > 0.5);
    }
}
