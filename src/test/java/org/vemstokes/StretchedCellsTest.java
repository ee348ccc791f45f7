package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.FlatPieces;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.vem.Stabilisation;

/** Thin, bent and coarse cells, turned in space, against closed forms. The meshes are those that a user would expect 5% of. */
class StretchedCellsTest {
    private static final Percentage ENGINEERING = withinPercentage(5);

    /** Between the walls zmin and zmax, under a unit pressure drop along x. */
    static StokesProblem gap(PolyMesh mesh) {
        return Flows.slipExcept(mesh, "xmin", "xmax", "zmin", "zmax")
                .noSlip("zmin")
                .noSlip("zmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .build();
    }

    private static PolyMesh turned(int nx, int ny, int nz, UnaryOperator<Vector3> map) {
        return MappedBlock.of(nx, ny, nz, p -> Shapes.turned(map.apply(p)));
    }

    private static PolyMesh wavyGap(double thickness) {
        return turned(
                20,
                2,
                2,
                p -> Vector3.of(p.x(), 0.1 * p.y(), 0.02 * Math.cos(2 * Math.PI * p.x()) + thickness * p.z()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 10_000})
    void aBentGapCarriesTheFluxOfLubricationTheory(double aspectRatio) {
        double thickness = 0.1 / aspectRatio;
        // The resistance of a slope s is (1 + s^2)^2 times that of a level gap.
        double slope = 0.02 * 2 * Math.PI;
        double flux = 0.1 * Math.pow(thickness, 3) / 12 / (1 + slope * slope + 3 * Math.pow(slope, 4) / 8);
        StokesSolution flow = Flows.QUIET.solve(gap(wavyGap(thickness)));
        assertThat(flow.flux("xmax")).isCloseTo(flux, withinPercentage(1));
        assertThat(flow.report().warnings()).isEmpty();
    }

    @Test
    void theRecipeOfThePaperLocksThereAndIsFoundOut() {
        StokesProblem problem = gap(wavyGap(1e-4));
        StokesSolution locked =
                Flows.QUIET.withStabilisation(Stabilisation.D_RECIPE).solve(problem);
        assertThat(locked.flux("xmax"))
                .isLessThan(0.5 * Flows.QUIET.solve(problem).flux("xmax"));
        assertThat(locked.report().warnings()).singleElement().asString().contains("error indicator");
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 10_000})
    void cellsThatAreBentByMoreThanTheirThicknessAreCutAndStayTheUsers(double aspectRatio, @TempDir Path folder) {
        double thickness = 0.125 / aspectRatio;
        PolyMesh mesh = turned(
                8,
                8,
                1,
                p -> Vector3.of(
                        p.x(),
                        p.y(),
                        0.01 * Math.cos(2 * Math.PI * p.x()) * Math.cos(2 * Math.PI * p.y()) + thickness * p.z()));
        assertThat(FlatPieces.of(mesh).mesh().cellCount()).isGreaterThan(64);
        assertThat(FlatPieces.of(mesh).mesh().volume()).isCloseTo(mesh.volume(), withinPercentage(1e-6));
        StokesSolution flow = Flows.QUIET.withSubdomains(4).solve(gap(mesh));
        // Slopes below 0.063 change the flux by less than 1%.
        assertThat(flow.flux("xmax")).isCloseTo(Math.pow(thickness, 3) / 12, ENGINEERING);
        assertThat(flow.report().cells()).isEqualTo(64);
        for (int cell = 0; cell < 8; cell++) {
            assertThat(flow.cellPressure(cell)).isCloseTo(1 - (cell + 0.5) / 8, within(0.02));
        }
        flow.writeVtu(folder.resolve("gap.vtu"));
        PolyMesh written = Meshes.read(folder.resolve("gap.vtu"));
        assertThat(written.cellCount()).isEqualTo(64);
        assertThat(Arrays.stream(written.cellArray("errorIndicator")).sum())
                .isCloseTo(flow.report().errorIndicator(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 10_000})
    void aMicrochannelsBendCarriesTheFluxOfHeleShawFlow(double aspectRatio) {
        double depth = 0.2 / aspectRatio;
        PolyMesh mesh = turned(
                12,
                8,
                2,
                p -> Vector3.of(
                        (1 + p.y()) * Math.sin(Math.PI / 2 * p.x()),
                        (1 + p.y()) * Math.cos(Math.PI / 2 * p.x()),
                        depth * p.z()));
        StokesProblem problem = Flows.noSlipExcept(mesh, "xmin", "xmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .build();
        // Each side wall holds back a strip 0.315 depths wide.
        double flux = Math.pow(depth, 3) / 12 / (Math.PI / 2) * Math.log((2 - 0.315 * depth) / (1 + 0.315 * depth));
        assertThat(Flows.QUIET.solve(problem).flux("xmax")).isCloseTo(flux, ENGINEERING);
    }

    /** Degree 2 has no unknown for the fluid that a kink sends from one layer into the next and back. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 10_000})
    void aCurledGapOfSeveralLayersIsWarnedOfAndRightAtDegreeThree(double aspectRatio) {
        double width = 0.13 / aspectRatio;
        PolyMesh mesh = turned(
                24,
                1,
                2,
                p -> Vector3.of(
                        (1 + width * p.z()) * Math.sin(Math.PI / 2 * p.x()),
                        0.1 * p.y(),
                        (1 + width * p.z()) * Math.cos(Math.PI / 2 * p.x())));
        assertThat(Flows.QUIET.solve(gap(mesh)).report().warnings())
                .singleElement()
                .asString()
                .contains("degree 3");
        assertThat(Flows.QUIET.withDegree(3).solve(gap(mesh)).flux("xmax"))
                .isCloseTo(0.1 * Math.pow(width, 3) / 12 / (Math.PI / 2), ENGINEERING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 100, 10_000})
    void aSqueezedFilmResistsWithTheInverseCubeOfItsThickness(double aspectRatio) {
        double thickness = 0.125 / aspectRatio;
        PolyMesh mesh = turned(16, 1, 2, p -> Vector3.of(p.x(), 0.1 * p.y(), thickness * p.z()));
        Vector3 up = Shapes.turned(Vector3.of(0, 0, 1));
        StokesProblem problem = StokesProblem.on(mesh)
                .velocity("zmax", up.times(-1))
                .noSlip("zmin")
                .slip("ymin")
                .slip("ymax")
                .traction("xmin", Vector3.ZERO)
                .traction("xmax", Vector3.ZERO)
                .build();
        assertThat(Flows.QUIET.solve(problem).force("zmax").dot(up))
                .isCloseTo(0.1 / Math.pow(thickness, 3), ENGINEERING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 100, 10_000})
    void aChannelOneCellDeepCarriesTheFluxOfTheSeries(double aspectRatio) {
        double depth = 0.1 / aspectRatio;
        PolyMesh mesh = turned(4, 10, 1, p -> Vector3.of(0.4 * p.x(), p.y(), depth * p.z()));
        StokesProblem problem = Flows.noSlipExcept(mesh, "xmin", "xmax")
                .pressure("xmin", 0.4)
                .pressure("xmax", 0)
                .build();
        assertThat(Flows.QUIET.solve(problem).flux("xmax"))
                .isCloseTo(Math.pow(depth, 3) / 12 * (1 - 0.630 * depth), ENGINEERING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5e-5, 0.25, 2500})
    void aPlaneFlowDoesNotDependOnTheDepthOfItsMesh(double depth) {
        PolyMesh mesh = Shapes.mapped(Shapes.annulus(48, 4, depth), Shapes::turned);
        Vector3 along = Shapes.turned(Vector3.of(1, 0, 0));
        StokesSolution flow = Flows.QUIET.solve(StokesProblem.on(mesh)
                .velocity("inner", along)
                .noSlip("outer")
                .slip("ends")
                .build());
        // A cylinder of radius 1 inside one of radius 2. The facets narrow the gap by 0.2%, and the drag goes as its
        // inverse cube.
        assertThat(-flow.force("inner").dot(along) / depth)
                .isCloseTo(4 * Math.PI / (Math.log(2) - 0.6), withinPercentage(2));
    }

    @Test
    void subdomainsKeepTheLayersOfAThinGapTogether() {
        PolyMesh mesh = turned(9, 9, 6, p -> Vector3.of(p.x(), p.y(), 0.05 * Math.sin(4 * p.x()) + 1e-4 * p.z()));
        ToLongFunction<Partition> sliced = partition -> IntStream.range(0, 81)
                .filter(column -> partition.subdomainOf(column) != partition.subdomainOf(column + 5 * 81))
                .count();
        // Equal sizes may cost one column at each of the 19 cuts.
        assertThat(sliced.applyAsLong(Partition.balanced(mesh, 20))).isLessThanOrEqualTo(19);
        assertThat(sliced.applyAsLong(Partition.compact(mesh, 20))).isZero();
        PolyMesh lattice = MappedBlock.of(9, 9, 6, p -> Vector3.of(p.x(), p.y(), 1e-4 * p.z()));
        assertThat(sliced.applyAsLong(Partition.lattice(lattice, 24).orElseThrow()))
                .isZero();
    }

    @Property(tries = 25, seed = "11", shrinking = ShrinkingMode.OFF)
    void theConditionStaysBelowTwiceTheThreshold(@ForAll long seed) {
        Random random = new Random(seed);
        double flat = Math.pow(10, -3 * random.nextDouble());
        double narrow = Math.pow(flat, random.nextDouble());
        double grading = 1 + 1.5 * random.nextDouble();
        double bend = random.nextInt(2) * 0.1;
        PolyMesh mesh = turned(
                5,
                4,
                3,
                p -> Vector3.of(
                        Math.pow(p.x(), grading),
                        narrow * p.y(),
                        bend * Math.sin(3 * Math.pow(p.x(), grading)) + flat * Math.pow(p.z(), grading)));
        double[] viscosity = random.doubles(60, 0, 1 + random.nextInt(4))
                .map(power -> Math.pow(10, power))
                .toArray();
        Partition partition = random.nextBoolean()
                ? Partition.balanced(mesh, 2 + random.nextInt(14))
                : Partition.of(mesh, random.ints(60, 0, 2 + random.nextInt(4)).toArray());
        double threshold = 2 + 8 * random.nextDouble();
        StokesProblem problem = Flows.noSlipExcept(mesh, "xmin", "xmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .viscosity(viscosity)
                .build();
        StokesSolution flow =
                Flows.QUIET.withPartition(partition).withThreshold(threshold).solve(problem);
        // There is no estimate where the first guess is already the solution.
        assertThat(flow.report().iterations() == 0 ? 1 : flow.report().condition())
                .isLessThan(2 * threshold);
        assertThat(flow.flux("xmax")).isCloseTo(Flows.DIRECT.solve(problem).flux("xmax"), withinPercentage(1e-2));
    }
}
