package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** With no coarse space given, the condition number stays below twice the default threshold on any subdomains. */
class SlenderSubdomainsTest {
    private static final StokesSolver SOLVER = StokesSolver.withDefaults();

    @ParameterizedTest
    @CsvSource({"8, 1, 1", "4, 4, 1", "8, 2, 2"})
    @Tag("slow")
    void platesAndRodsGetTheAdaptiveSpace(int nx, int ny, int nz) {
        PolyMesh mesh = Meshes.cube(8);
        StokesSolver solver = SOLVER.withPartition(Partition.boxes(mesh, nx, ny, nz));
        PreparedSolver prepared = solver.prepare(duct(mesh, 1));
        StokesProblem thicker = duct(mesh, 3);

        assertWellConditioned(prepared.solve(duct(mesh, 1)));
        assertWellConditioned(prepared.withViscosityOf(thicker).solve(thicker));
    }

    @Test
    void stoutBoxesKeepTheCheaperSpaceAndAGivenSpaceHolds() {
        PolyMesh mesh = Meshes.cube(4);
        StokesSolver stout = SOLVER.withPartition(Partition.boxes(mesh, 2, 2, 1));
        StokesSolver plates =
                SOLVER.withPartition(Partition.boxes(mesh, 4, 1, 1)).withCoarseSpace(CoarseSpace.EDGES);

        assertThat(stout.solve(duct(mesh, 1)).report().coarseSpace()).contains(CoarseSpace.EDGES);
        assertThat(plates.solve(duct(mesh, 1)).report().coarseSpace()).contains(CoarseSpace.EDGES);
    }

    /** Cubic parts would be over three cells wide. */
    @ParameterizedTest
    @CsvSource({"14, 64", "11, 40"})
    void aCountThatDoesNotSuitTheLatticeGivesNoPlatesOneCellThick(int side, int count) {
        Partition partition = Partition.balanced(Meshes.cube(side), count);
        for (int stride : new int[] {1, side, side * side}) {
            long[] layers = new long[count];
            IntStream.range(0, partition.cellCount())
                    .forEach(cell -> layers[partition.subdomainOf(cell)] |= 1L << (cell / stride % side));
            assertThat(Arrays.stream(layers).mapToInt(Long::bitCount).min().orElseThrow())
                    .isGreaterThan(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"11, 40", "9, 30"})
    @Tag("slow")
    void suchACountIsWellConditioned(int side, int count) {
        assertWellConditioned(SOLVER.withSubdomains(count).solve(BenchmarkProblems.trig(Meshes.cube(side))));
    }

    /** Its factors are stored in single precision, and a tight tolerance takes the residual down to rounding. */
    @Test
    @Tag("slow")
    void aPeriodicFlowIsWellConditionedDownToRounding() {
        assertWellConditioned(SOLVER.withMethod(SolverMethod.BDDC)
                .withTolerance(1e-13)
                .solve(StokesProblem.on(Meshes.cube(14))
                        .periodic("xmin", "xmax")
                        .periodic("zmin", "zmax")
                        .partialSlip("ymin", 0.1)
                        .partialSlip("ymax", 0.1)
                        .force(Vector3.of(1, 0, 0))
                        .build()));
    }

    /**
     * Nearly free slip makes the flow huge beside its load, so that its rounding errors exceed the tolerance's target. With a
     * condition number below 20, an iteration gains 0.19 digits, and 90 gain all of double precision.
     */
    @Test
    @Tag("slow")
    void aFlowThatDwarfsItsLoadDoesNotCrawl() {
        StokesSolution flow = SOLVER.withMethod(SolverMethod.BDDC)
                .solve(StokesProblem.on(Meshes.cube(15))
                        .periodic("ymin", "ymax")
                        .slip("xmin")
                        .slip("xmax")
                        .partialSlip("zmin", 100)
                        .partialSlip("zmax", 100)
                        .force(Vector3.of(0, 1, 0))
                        .build());
        assertWellConditioned(flow);
        assertThat(flow.report().iterations()).isLessThan(90);
    }

    private static void assertWellConditioned(StokesSolution flow) {
        assertThat(flow.report().condition()).isLessThan(20);
        assertThat(flow.report().lambdaMin()).isGreaterThan(0.99);
    }

    private static StokesProblem duct(PolyMesh mesh, double viscosity) {
        return StokesProblem.on(mesh)
                .viscosity(viscosity)
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .noSlip("ymin")
                .noSlip("ymax")
                .slip("zmin")
                .slip("zmax")
                .build();
    }
}
