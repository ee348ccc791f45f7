package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.FlatPieces;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mpj.RankCases;
import org.vemstokes.vem.Stabilisation;

/** Every kind of problem on three ranks that keep their own cells, against one JVM. Threads stand for the JVMs. */
class UngatheredFlowTest {
    private static final StokesSolver SOLVER = Flows.QUIET.withTolerance(1e-10);
    /** The stopping rule leaves errors of up to 30 times the tolerance in each of the two solves, and more in a gradient. */
    private static final double CLOSE = 1e-7;

    private static final VectorField STIRRING =
            (x, y, z) -> Vector3.of(Math.cos(Math.PI * y), Math.sin(2 * Math.PI * x), Math.cos(2 * Math.PI * x));

    record Case(String name, StokesSolver solver, Function<StokesSolver, StokesSolution> solve) {
        Case(String name, StokesSolver solver, StokesProblem.Builder problem) {
            this(name, solver, any -> any.solve(problem.build()));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() {
        PolyMesh cube = Meshes.cube(6);
        PolyMesh voronoi = Meshes.cvt(60);
        PolyMesh slab = MappedBlock.of(9, 4, 1, p -> Vector3.of(p.x(), p.y(), 0.2 * p.z()));
        PolyMesh bent = MappedBlock.of(
                8,
                6,
                1,
                p -> Vector3.of(p.x(), p.y(), 0.1 * Math.sin(5 * p.x()) * Math.sin(4 * p.y()) + 0.002 * p.z()));
        assertThat(FlatPieces.of(bent).mesh().cellCount()).isGreaterThan(bent.cellCount());
        PolyMesh twoBodies = Shapes.add(
                        Shapes.add(PolyMesh.builder(), slab, p -> p, ""),
                        Meshes.cube(2),
                        p -> p.plus(Vector3.of(0, 2, 0)),
                        "pore ")
                .build();
        StokesProblem.Builder besidePore = RankCases.channel(twoBodies).force(STIRRING);
        twoBodies.boundaryGroups().stream()
                .filter(group -> group.startsWith("pore "))
                .forEach(besidePore::noSlip);
        StokesSolver nine = SOLVER.withSubdomains(9);
        TimeSteps steps = TimeSteps.until(0.03, 0.01);
        return Stream.of(
                new Case(
                        "the defaults",
                        SOLVER.withMethod(SolverMethod.BDDC),
                        solver -> solver.solve(BenchmarkProblems.trig(cube))),
                new Case("fewer subdomains than ranks", SOLVER.withSubdomains(2), BenchmarkProblems.cavity(cube)),
                new Case("three levels", SOLVER.withSubdomains(54).withLevels(3), RankCases.channel(cube)),
                new Case(
                        "four levels in a closed body",
                        SOLVER.withSubdomains(108).withLevels(4),
                        solver -> solver.solve(BenchmarkProblems.sinkers(cube, 2, 100))),
                new Case(
                        "serendipity faces of degree 3",
                        nine.withDegree(3).withFaces(Faces.SERENDIPITY),
                        RankCases.channel(slab)),
                new Case("bent cells", nine, RankCases.channel(bent)),
                new Case(
                        "a stabilisation of one's own",
                        nine.withStabilisation(
                                element -> Stabilisation.TRACE.matrix(element).scale(1 + element.cell() % 3)),
                        RankCases.channel(slab)),
                new Case("two bodies", nine, besidePore),
                new Case(
                        "three periods and drag",
                        nine.withFaces(Faces.SERENDIPITY),
                        StokesProblem.on(cube)
                                .force(STIRRING)
                                .permeability((x, y, z) -> x < 0.5 ? 0.01 : 1)
                                .periodic("xmin", "xmax")
                                .periodic("ymin", "ymax")
                                .periodic("zmin", "zmax")),
                new Case(
                        "free motions, and cells that span a period",
                        nine.withDegree(3),
                        StokesProblem.on(slab)
                                .force(STIRRING)
                                .periodic("xmin", "xmax")
                                .slip("ymin")
                                .slip("ymax")
                                .periodic("zmin", "zmax")),
                new Case(
                        "curved slip walls under a force",
                        nine,
                        StokesProblem.on(Shapes.shell(3, 2))
                                .force((x, y, z) -> Vector3.of(0, 0, x * x))
                                .slip("inner")
                                .slip("outer")),
                new Case(
                        "an inflow that is corrected",
                        nine,
                        StokesProblem.on(slab)
                                .velocity("xmin", Vector3.of(1, 0, 0))
                                .velocity("xmax", Vector3.of(1.02, 0, 0))
                                .noSlip("ymin")
                                .partialSlip("ymax", 0.1)
                                .slip("zmin")
                                .slip("zmax")),
                new Case(
                        "Brinkman on Voronoi cells",
                        nine,
                        RankCases.channel(voronoi).permeability(0.01)),
                new Case("a power law", nine, RankCases.channel(slab).rheology(Rheology.powerLaw(1, 0.6))),
                new Case(
                        "inertia and a flow rate",
                        nine.withDegree(3),
                        StokesProblem.on(slab)
                                .density(20)
                                .force(STIRRING)
                                .flowRate("xmin", 0.1)
                                .pressure("xmax", 0)
                                .noSlip("ymin")
                                .noSlip("ymax")
                                .slip("zmin")
                                .slip("zmax")),
                new Case(
                        "time steps",
                        nine,
                        solver ->
                                solver.solve(RankCases.channel(slab).density(2).build(), steps)),
                new Case(
                        "time steps with a rheology",
                        nine,
                        solver -> solver.solve(
                                RankCases.channel(slab)
                                        .rheology(Rheology.carreau(1, 0.1, 20, 0.5))
                                        .build(),
                                steps)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void agreesWithOneJvm(Case given) throws Exception {
        StokesSolution alone = given.solve.apply(given.solver);
        int cells = alone.problem().mesh().cellCount();
        double[] sums = sums(alone);

        List<Long> owned = ThreadRanks.run(3, given.solver.withoutGathering(), (solver, rank) -> {
            StokesSolution own = given.solve.apply(solver);
            assertThat(own.isWhole()).isFalse();
            assertThat(own.report().warnings()).hasSameSizeAs(alone.report().warnings());
            assertThat(own.report().faces()).isEqualTo(alone.report().faces());
            assertThat(own.report().subdomains()).isEqualTo(alone.report().subdomains());
            assertThat(own.report().levels()).isEqualTo(alone.report().levels());
            assertClose(sums(own), sums);
            assertClose(ofCells(own, own), ofCells(alone, own));

            StokesSolution whole = own.gather();
            assertClose(sums(whole), sums);
            assertClose(ofCells(whole, whole), ofCells(alone, whole));
            Solves.assertAgree(whole, alone, CLOSE);
            return IntStream.range(0, cells).filter(own::hasCell).count();
        });

        assertThat(owned.stream().mapToLong(count -> count).sum()).isEqualTo(cells);
    }

    @Test
    void aRankSaysWhichCellsItLacks() throws Exception {
        PolyMesh mesh = Meshes.cube(4);
        StokesProblem problem = BenchmarkProblems.cavity(mesh).build();

        StokesSolution first = ThreadRanks.run(
                        2,
                        SOLVER.withPartition(Partition.boxes(mesh, 1, 1, 2)).withoutGathering(),
                        (solver, rank) -> solver.solve(problem))
                .get(0);

        assertThat(first.hasCell(0)).isTrue();
        assertThatThrownBy(() -> first.cellPressure(63)).hasMessageStartingWith("the flow at cell 63 is not on rank 0");
        assertThatThrownBy(() -> first.vertexVelocity(124))
                .hasMessageStartingWith("the flow at vertex 124 is not on rank 0");
        assertThatThrownBy(() -> first.traction(mesh.boundaryFaces("zmax")[0]))
                .hasMessageContaining("is not on rank 0");
    }

    @Test
    void aPreparedSolverStartsFromItsOwnFlowOrFromAnyOther() throws Exception {
        StokesProblem problem = RankCases.channel(Meshes.cube(4)).build();
        StokesSolution whole = Solves.DIRECT.solve(problem);

        ThreadRanks.run(3, SOLVER.withTolerance(1e-8).withSubdomains(8).withoutGathering(), (solver, rank) -> {
            PreparedSolver prepared = solver.prepare(problem);
            StokesSolution cold = prepared.solve(problem);
            StokesSolution otherwiseShared = solver.withSubdomains(5).solve(problem);
            for (StokesSolution start : List.of(cold, whole, otherwiseShared)) {
                assertThat(prepared.solve(problem, start).report().iterations())
                        .isLessThan(cold.report().iterations() / 2);
            }
            assertThat(cold.checkAccuracy().flux("xmax"))
                    .isCloseTo(whole.checkAccuracy().flux("xmax"), within(1e-6));
            return true;
        });
    }

    @Test
    void thePiecesOfAPvtuFileHoldTheCellsOfTheVtuFile(@TempDir Path folder) throws Exception {
        StokesProblem problem = RankCases.channel(Meshes.cube(4)).build();

        ThreadRanks.run(4, SOLVER.withSubdomains(3).withoutGathering(), (solver, rank) -> {
            StokesSolution flow = solver.solve(problem);
            flow.writePvtu(folder.resolve("flow.pvtu"));
            flow.writeVtu(folder.resolve("whole" + rank.rank() + ".vtu"));
            return true;
        });

        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("flow.pvtu", "flow_0.vtu", "flow_1.vtu", "flow_2.vtu", "whole0.vtu");
        assertThat(Files.readAllLines(folder.resolve("flow.pvtu")))
                .filteredOn(line -> line.contains("<Piece"))
                .map(String::strip)
                .containsExactly(
                        "<Piece Source=\"flow_0.vtu\"/>",
                        "<Piece Source=\"flow_1.vtu\"/>",
                        "<Piece Source=\"flow_2.vtu\"/>");
        assertThat(IntStream.range(0, 3).boxed().flatMap(piece -> rows(folder.resolve("flow_" + piece + ".vtu"))))
                .containsExactlyInAnyOrderElementsOf(
                        rows(folder.resolve("whole0.vtu")).toList());
        PolyMesh joined = Meshes.read(folder.resolve("flow.pvtu"));
        assertThat(joined.faceCount()).isEqualTo(problem.mesh().faceCount());
        assertThat(joined.bodyCount()).isOne();
    }

    private static Stream<List<Double>> rows(Path file) {
        PolyMesh mesh = Meshes.read(file);
        assertThat(mesh.cellArrays()).contains("pressure", "viscosity", "subdomain", "errorIndicator");
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> DoubleStream.concat(
                                components(mesh.cellCentroid(cell)),
                                mesh.cellArrays().stream().mapToDouble(name -> mesh.cellArray(name)[cell]))
                        .boxed()
                        .toList());
    }

    /** What takes all ranks: figures of groups, of the volume, and at points inside and on the boundary. */
    private static double[] sums(StokesSolution flow) {
        PolyMesh mesh = flow.problem().mesh();
        DoubleStream.Builder values =
                DoubleStream.builder().add(flow.dissipation()).add(flow.report().errorIndicator());
        for (String group : mesh.boundaryGroups()) {
            values.add(flow.flux(group)).add(flow.meanPressure(group));
            components(flow.force(group), flow.torque(group, Vector3.of(1, 2, 3)))
                    .forEach(values);
        }
        for (Vector3 point : List.of(
                mesh.cellCentroid(0),
                mesh.cellCentroid(mesh.cellCount() - 1),
                mesh.faceCentroid(mesh.boundaryFaces(mesh.boundaryGroups().get(1))[0]))) {
            components(flow.velocity(point), flow.stress(point).x()).forEach(values);
        }
        flow.problem()
                .exactSolution()
                .ifPresent(exact -> values.add(flow.errors(exact).absolute().pressureL2()));
        assertThat(flow.contains(Vector3.of(9, 9, 9))).isFalse();
        return values.build().toArray();
    }

    /** What one rank can tell alone, in the cells that a flow has. */
    private static double[] ofCells(StokesSolution flow, StokesSolution having) {
        PolyMesh mesh = flow.problem().mesh();
        DoubleStream.Builder values = DoubleStream.builder();
        IntStream.range(0, mesh.cellCount()).filter(having::hasCell).forEach(cell -> {
            values.add(flow.cellPressure(cell)).add(flow.errorIndicator(cell));
            components(flow.cellMean(cell).velocity()).forEach(values);
            for (int i = 0; i < mesh.cellSize(cell); i++) {
                int face = mesh.cellFace(cell, i);
                components(
                                flow.vertexVelocity(mesh.faceVertex(face, 0)),
                                mesh.faceNeighbour(face) < 0 ? flow.traction(face) : Vector3.ZERO)
                        .forEach(values);
            }
        });
        return values.build().toArray();
    }

    private static DoubleStream components(Vector3... vectors) {
        return Stream.of(vectors).flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()));
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual)
                .containsExactly(
                        expected,
                        within(CLOSE
                                * Arrays.stream(expected).map(Math::abs).max().orElse(1)));
    }
}
