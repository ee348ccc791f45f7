package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** Walls that follow second-order nodes, or that are rounded from their facets. */
class CurvedWallsTest {
    private static final StokesSolver SOLVER = StokesSolver.withDefaults();

    private static PolyMesh pipe(CellShape shape, Walls walls, int around, double... layers) {
        return MappedMeshes.pipe(shape, walls == Walls.CURVED, around, layers).withWalls(walls);
    }

    private static StokesSolution through(PolyMesh pipe) {
        return SOLVER.solve(KnownResults.pipe(pipe).build());
    }

    /** Flat facets lose 17, 7 and 4 per cent. */
    @ParameterizedTest
    @CsvSource({"8, 0.7", "12, 0.2", "16, 0.1"})
    void aPipeCarriesPoiseuillesFlux(int around, double percent) {
        for (CellShape shape : List.of(CellShape.TETRAHEDRON, CellShape.PRISM, CellShape.HEXAHEDRON)) {
            for (Walls walls : List.of(Walls.CURVED, Walls.SMOOTH)) {
                StokesSolution flow = through(pipe(shape, walls, around, 0.5, 1));

                assertThat(flow.flux("outlet"))
                        .as(shape + " " + walls)
                        .isCloseTo(KnownResults.PIPE_FLUX, withinPercentage(percent));
                assertThat(flow.report().warnings()).isEmpty();
            }
        }
    }

    @Test
    void aSphereHasItsDragAndTorque() {
        StokesSolution flow = SOLVER.withDegree(3).solve(KnownResults.ball(MappedMeshes.shell(true, 12, 4)));

        assertThat(-flow.force("inner").z()).isCloseTo(19.8386, withinPercentage(0.5));
        assertThat(-flow.torque("inner", Vector3.ZERO).z()).isCloseTo(3.19146, withinPercentage(0.5));
    }

    @ParameterizedTest
    @EnumSource(
            value = CellShape.class,
            names = {"TETRAHEDRON", "PRISM", "HEXAHEDRON"})
    void polynomialFlowsStayExact(CellShape shape) {
        StokesSolution flow = Solves.DIRECT.solve(BenchmarkProblems.polynomial(pipe(shape, Walls.CURVED, 8, 1), 2));

        assertThat(Solves.worst(Solves.errors(flow).relative())).isLessThan(1e-8);
    }

    /** The sagitta is 0.017, and the two outer layers are a tenth and a fifth of that. Flat facets lose 9%. */
    @ParameterizedTest
    @EnumSource(
            value = Walls.class,
            names = {"CURVED", "SMOOTH"})
    void layersThinnerThanTheSagittaDoNotInvert(Walls walls) {
        StokesSolution flow = through(pipe(CellShape.HEXAHEDRON, walls, 12, 0.5, 0.98, 0.993, 1));

        assertThat(flow.flux("outlet")).isCloseTo(KnownResults.PIPE_FLUX, withinPercentage(1));
    }

    @Test
    void squareAndHexagonalDuctsAreLeftAlone() {
        PolyMesh square = MappedMeshes.block(
                CellShape.TETRAHEDRON,
                false,
                p -> Vector3.of(p.x(), 0.8 * p.y() - 0.6 * p.z(), 0.6 * p.y() + 0.8 * p.z()),
                2,
                2,
                2);
        Function<PolyMesh, StokesSolution> along = mesh -> SOLVER.solve(
                KnownResults.duct(mesh).pressure("xmin", 1).pressure("xmax", 0).build());

        assertThat(along.apply(square.withWalls(Walls.SMOOTH)).flux("xmax"))
                .isEqualTo(along.apply(square).flux("xmax"));
        for (int cellsPerSide : new int[] {1, 3}) {
            PolyMesh hexagon = MappedMeshes.polygonalDuct(6, cellsPerSide);
            assertThat(through(hexagon.withWalls(Walls.SMOOTH)).flux("outlet"))
                    .isEqualTo(through(hexagon).flux("outlet"));
            assertThat(through(hexagon).report().warnings()).noneMatch(warning -> warning.contains("curved"));
        }
    }

    @Test
    void resultsAreOnTheGivenFacesAndProbesReachTheTrueWall() {
        PolyMesh mesh = pipe(CellShape.HEXAHEDRON, Walls.CURVED, 12, 0.5, 1);
        StokesSolution flow = through(mesh);

        assertThat(flow.problem().mesh()).isSameAs(mesh);
        for (int face : mesh.boundaryFaces("wall")) {
            assertThat(flow.wallShearStress(face).z()).isCloseTo(0.25, withinPercentage(5));
        }
        for (double angle = 0; angle < 1; angle += 0.05) {
            Vector3 direction = Vector3.of(Math.cos(angle), Math.sin(angle), 0);
            // The speed on the axis is 1 / 16.
            assertThat(flow.velocity(direction.times(0.4995).plus(Vector3.of(0, 0, 0.3)))
                            .norm())
                    .isLessThan(0.05 / 16);
            assertThat(flow.contains(direction.times(0.55).plus(Vector3.of(0, 0, 0.3))))
                    .isFalse();
        }
    }

    /** A 12-gon has 4.5% less area than its circle, and so carries about 9% less. */
    @ParameterizedTest
    @CsvSource({"true, curved", "false, smooth"})
    void flatFacetsAreWarnedOfWithTheirCostAndTheRemedy(boolean secondOrder, String remedy) {
        PolyMesh mesh =
                MappedMeshes.pipe(CellShape.HEXAHEDRON, secondOrder, 12, 0.5, 1).withWalls(Walls.FLAT);

        assertThat(through(mesh).report().warnings())
                .singleElement()
                .asString()
                .containsPattern("about (7|8|9|10)%")
                .contains("--walls " + remedy);
        assertThat(through(pipe(CellShape.HEXAHEDRON, Walls.FLAT, 32, 1))
                        .report()
                        .warnings())
                .isEmpty();
    }

    @Test
    void curvedWallsMayBePeriodic() {
        StokesProblem problem = StokesProblem.on(pipe(CellShape.PRISM, Walls.SMOOTH, 12, 0.5, 1))
                .periodic("inlet", "outlet")
                .noSlip("wall")
                .force(Vector3.of(0, 0, 1))
                .build();

        assertThat(SOLVER.solve(problem).flux("outlet")).isCloseTo(KnownResults.PIPE_FLUX, withinPercentage(0.2));
    }
}
