package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;

import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class PeriodicTest {
    private static final double TURN = 2 * Math.PI;
    private static final Vector3 DRIVE = Vector3.of(1, 0, 2);

    /** Between the walls y = 0 and y = 1, a force f along them drives {@code u = f y (1 - y) / 2}. */
    private static StokesProblem.Builder slit(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .periodic("xmin", "xmax")
                .periodic("zmax", "zmin")
                .noSlip("ymin")
                .noSlip("ymax");
    }

    private static StokesProblem.Builder endless(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .periodic("xmin", "xmax")
                .periodic("ymin", "ymax")
                .periodic("zmin", "zmax");
    }

    @ParameterizedTest
    @CsvSource({"cube:1, 2, FULL", "cube:2, 2, SERENDIPITY", "octa:1, 3, FULL", "cube:1, 4, SERENDIPITY"})
    void theSlitIsExactOnTurnedMeshes(String name, int degree, Faces faces) {
        PolyMesh mesh = Shapes.mapped(Solves.mesh(name), Shapes::turned);
        StokesSolution flow = DIRECT.withDegree(degree)
                .withFaces(faces)
                .solve(slit(mesh).force(Shapes.turned(DRIVE)).build());

        assertThat(flow.flux("xmax")).isCloseTo(1.0 / 12, within(1e-11)).isEqualTo(-flow.flux("xmin"));
        assertThat(flow.flux("zmax")).isCloseTo(2.0 / 12, within(1e-11));
        assertClose(
                flow.velocity(Shapes.turned(Vector3.of(0.9, 0.3, 0.8))),
                Shapes.turned(DRIVE).times(0.105),
                1e-10);
        assertClose(flow.force("ymin"), Shapes.turned(DRIVE).times(0.5), 1e-10);
        assertClose(flow.force("xmin").plus(flow.force("xmax")), Vector3.ZERO, 1e-12);
        assertThat(flow.report().warnings()).isEmpty();
    }

    @Test
    void sixDigitsStillMatch() {
        UnaryOperator<Double> round = value -> Double.parseDouble(String.format(Locale.ROOT, "%.5e", value));
        PolyMesh mesh = Shapes.mapped(Meshes.cube(3), p -> {
            Vector3 q = Shapes.turned(p);
            return Vector3.of(round.apply(q.x()), round.apply(q.y()), round.apply(q.z()));
        });
        StokesSolution flow =
                DIRECT.solve(slit(mesh).force(Shapes.turned(DRIVE)).build());
        assertThat(flow.flux("xmax")).isCloseTo(1.0 / 12, within(1e-5));
        assertThat(flow.report().divergence()).isLessThan(1e-12);
    }

    /** Whatever the faces' shape, the flow between the flat walls is the slit's. */
    @Test
    void warpedSidesAreSplitAlike() {
        PolyMesh mesh = Shapes.mapped(
                Meshes.cube(3),
                p -> p.plus(Vector3.of(0.1 * Math.sin(Math.PI * p.y()) * Math.cos(TURN * p.z()), 0, 0)));
        StokesSolution flow = DIRECT.solve(slit(mesh).force(DRIVE).build());
        assertClose(flow.velocity(Vector3.of(0.5, 0.3, 0.8)), DRIVE.times(0.105), 1e-10);
    }

    @Test
    void aThinCellAcrossThePeriodGivesPlaneFlowOrAWarning() {
        StokesSolution flow = layer(1e-3);
        assertThat(flow.flux("zmax")).isCloseTo(2.0 / 12, within(1e-5));
        assertThat(flow.report().warnings()).isEmpty();
        assertThat(layer(2e-4).report().warnings()).anyMatch(warning -> warning.contains("A thicker layer"));
    }

    private static StokesSolution layer(double depth) {
        return DIRECT.solve(slit(Shapes.mapped(Meshes.cube(1), p -> Vector3.of(p.x(), p.y(), depth * p.z())))
                .force(DRIVE)
                .build());
    }

    /** Slip on both cylinders leaves sliding along the axis and turning about it, but no other rotation. */
    @Test
    void aRoundSlipPipeKeepsTwoMotions() {
        PolyMesh ring = Shapes.annulus(16, 1, 1)
                .withBoundaryGroup("bottom", (at, normal) -> normal.z() < -0.5)
                .withBoundaryGroup("top", (at, normal) -> normal.z() > 0.5);
        StokesProblem.Builder builder =
                StokesProblem.on(ring).slip("inner").slip("outer").periodic("bottom", "top");
        assertThat(DIRECT.solve(builder.force((x, y, z) -> Vector3.of(0, 0, x)).build())
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("sliding and turning, in 2 ways"));
        assertThatThrownBy(() -> DIRECT.solve(builder.force(Vector3.of(0, 0, 1)).build()))
                .hasMessageContaining("sliding along (0.00, 0.00, 1.00)");
    }

    @Test
    void periodsMeetSlipAndPressureFaces() {
        PolyMesh mesh = Shapes.mapped(Meshes.octa(2), Shapes::turned);
        StokesProblem.Builder driven = StokesProblem.on(mesh)
                .periodic("zmin", "zmax")
                .noSlip("ymin")
                .slip("ymax")
                .pressure("xmin", 1)
                .pressure("xmax", 0);
        StokesSolution flow = DIRECT.solve(driven.build());
        assertThat(flow.flux("xmax")).isCloseTo(1.0 / 3, within(1e-11));
        assertClose(flow.force("ymin"), Shapes.turned(Vector3.of(1, -0.5, 0)), 1e-10);
    }

    /** Where the box is cut open cannot matter, so a shift of the force by whole cells shifts the flow. */
    @ParameterizedTest
    @CsvSource({"2, FULL", "3, SERENDIPITY", "4, FULL"})
    void theSeamIsLikeAnyOtherFace(int degree, Faces faces) {
        PolyMesh mesh = Shapes.mapped(Meshes.cube(2), p -> Vector3.of(p.x(), p.y(), 0.6 * p.z()));
        VectorField force = (x, y, z) -> Vector3.of(
                Math.sin(TURN * (y + z / 0.6) + 1), Math.cos(TURN * (x - y) + 2), y * Math.sin(TURN * x + 3));
        PreparedSolver solver =
                DIRECT.withDegree(degree).withFaces(faces).prepare(slit(mesh).build());
        StokesSolution flow = solver.solve(slit(mesh).force(force).build());
        StokesSolution shifted = solver.solve(
                slit(mesh).force((x, y, z) -> force.at(x + 0.5, y, z + 0.3)).build());

        FlowState expected = flow.at(Vector3.of(0.6, 0.2, 0.55));
        FlowState actual = shifted.at(Vector3.of(0.1, 0.2, 0.25));
        assertClose(
                actual.velocity(),
                expected.velocity(),
                1e-8 * expected.velocity().norm());
        assertThat(actual.pressure()).isCloseTo(expected.pressure(), within(1e-9));
    }

    /** The flow of Arnold, Beltrami and Childress, which is its own curl, with a pressure. */
    private static FlowState beltrami(double x, double y, double z) {
        Vector3 sine = Vector3.of(Math.sin(TURN * x), Math.sin(TURN * y), Math.sin(TURN * z));
        Vector3 cosine = Vector3.of(Math.cos(TURN * x), Math.cos(TURN * y), Math.cos(TURN * z));
        return new FlowState(
                Vector3.of(sine.z() + cosine.y(), sine.x() + cosine.z(), sine.y() + cosine.x()),
                new Tensor3(
                        Vector3.of(0, -sine.y(), cosine.z()).times(TURN),
                        Vector3.of(cosine.x(), 0, -sine.z()).times(TURN),
                        Vector3.of(-sine.x(), cosine.y(), 0).times(TURN)),
                sine.x());
    }

    private static StokesProblem beltrami(PolyMesh mesh) {
        return endless(mesh)
                .force((x, y, z) -> beltrami(x, y, z)
                        .velocity()
                        .times(TURN * TURN)
                        .plus(Vector3.of(TURN * Math.cos(TURN * x), 0, 0)))
                .build();
    }

    @Test
    void aBoxWithoutWallsConvergesAtFullOrder() {
        FlowNorms coarse = DIRECT.solve(beltrami(Meshes.cube(3)))
                .errors(PeriodicTest::beltrami)
                .relative();
        StokesSolution flow = QUIET.withSubdomains(27).solve(beltrami(Meshes.cube(6)));
        FlowNorms fine = flow.errors(PeriodicTest::beltrami).relative();

        assertThat(coarse.velocityL2() / fine.velocityL2()).isGreaterThan(0.8 * 8);
        assertThat(coarse.velocityH1() / fine.velocityH1()).isGreaterThan(0.8 * 4);
        assertThat(flow.report().iterations()).isBetween(1, 40);
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("sliding, in 3 ways"));
    }

    private static StokesProblem stirred(PolyMesh mesh) {
        return slit(mesh)
                .force((x, y, z) -> Vector3.of(1 + Math.sin(TURN * z), Math.cos(TURN * x), y))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"1, 2, 1", "2, 1, 1", "2, 2, 2", "4, 1, 2", "4, 4, 4"})
    void subdomainsMayBeTheirOwnNeighbours(int nx, int ny, int nz) {
        PolyMesh mesh = Meshes.cube(4);
        StokesSolution flow =
                QUIET.withPartition(Partition.boxes(mesh, nx, ny, nz)).solve(stirred(mesh));
        Solves.assertAgree(flow, DIRECT.solve(stirred(mesh)), 1e-6);
        assertThat(flow.report().iterations()).isLessThanOrEqualTo(40);
    }

    @ParameterizedTest
    @EnumSource(CoarseSpace.class)
    void anyPartitionWorks(CoarseSpace space) {
        PolyMesh mesh = Meshes.cube(3);
        StokesSolution expected = DIRECT.solve(beltrami(mesh));
        Random random = new Random(space.name().hashCode());
        for (int labels = 2; labels <= 5; labels++) {
            Partition partition =
                    Partition.of(mesh, random.ints(mesh.cellCount(), 0, labels).toArray());
            Solves.assertAgree(
                    QUIET.withCoarseSpace(space).withPartition(partition).solve(beltrami(mesh)), expected, 1e-5);
        }
    }

    @Test
    void theMatricesAreThoseOfThePeriodicProblem() {
        StokesProblem problem = stirred(Meshes.octa(1));
        LinearSystem system = QUIET.assemble(problem);
        StokesSolution flow = DIRECT.solve(problem);
        Vector x = system.unknownsOf(flow);

        assertThat(system.matrix().multAdd(-1, x, system.rightHandSide()).norm(Vector.Norm.Two))
                .isLessThan(1e-12);
        assertThat(system.solution(x).flux("xmax")).isCloseTo(flow.flux("xmax"), within(1e-13));
    }

    @Test
    void aVelocityThatDoesNotRepeatIsReported() {
        StokesProblem.Builder builder = StokesProblem.on(Meshes.cube(2))
                .periodic("xmin", "xmax")
                .periodic("zmin", "zmax")
                .noSlip("ymin");
        assertThat(DIRECT.solve(builder.velocity("ymax", (x, y, z) -> Vector3.of(x, 0, 0))
                                .build())
                        .report()
                        .warnings())
                .anyMatch(warning -> warning.contains("velocity is not periodic"));
    }

    @Test
    void facesThatDoNotMatchAreRefusedWithCauseAndPlace() {
        PolyMesh cube = Meshes.cube(2);
        assertRefused(cube, "ymax", "do not face opposite ways");
        assertRefused(
                Shapes.mapped(cube, p -> Vector3.of(p.x(), p.y() * (1 + p.x()), p.z())),
                "xmax",
                "areas differ: 1.00000 and 2.00000");
        assertRefused(Meshes.cvt(20), "xmax", "mesh them alike");
        PolyMesh dented =
                Shapes.mapped(Meshes.cube(4), p -> p.equals(Vector3.of(1, 0.25, 0.25)) ? Vector3.of(1, 0.26, 0.25) : p);
        assertRefused(dented, "xmax", "of the 16 faces of \"xmin\", 4 found no match");
        assertRefused(cube, "xmin", "with itself");
    }

    private static void assertRefused(PolyMesh mesh, String image, String cause) {
        assertThatThrownBy(() -> Flows.noSlipExcept(mesh, "xmin", image)
                        .periodic("xmin", image)
                        .build())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }
}
