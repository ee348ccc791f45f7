package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RockPermeabilityTest {
    private static final StokesSolver SOLVER = StokesSolver.withDefaults();

    @TempDir
    Path folder;

    private interface Shape {
        boolean isPore(int x, int y, int z);
    }

    private VoxelImage image(int nx, int ny, int nz, Shape shape) throws IOException {
        String values = IntStream.range(0, nx * ny * nz)
                .mapToObj(i -> shape.isPore(i % nx, i / nx % ny, i / (nx * ny)) ? "0" : "1")
                .collect(Collectors.joining(" "));
        return VoxelImage.of(Files.writeString(
                Files.createTempFile(folder, "rock", ".mha"),
                "DimSize = " + nx + " " + ny + " " + nz
                        + "\nElementType = MET_UCHAR\nBinaryData = False\nElementDataFile = LOCAL\n" + values));
    }

    /** The flow is a parabola, which the element holds exactly: k is the porosity times the gap squared over 12. */
    @Test
    void aSlitHasItsClosedFormInTheBoxOfTheImage() throws IOException {
        VoxelImage slit = image(3, 7, 2, (x, y, z) -> y == 1 || y == 2 || (x == 1 && y == 4));
        Permeability result = Permeability.of(slit.withVoxelSize(1e-6), SOLVER);
        assertThat(result.along(0)).isCloseTo(2.0 / 7 * 4e-12 / 12, withinPercentage(1e-5));
        assertThat(result.along(1)).isZero();
        assertThat(result.porosity()).isCloseTo(14.0 / 42, within(1e-14));
        assertThat(result.connectedPorosity(0)).isCloseTo(12.0 / 42, within(1e-14));
        assertThat(String.join(" ", result.warnings())).contains("no path for the fluid along y", "Dropped 1 isolated");
    }

    @Test
    void itFollowsAFlipATranspositionAndAConversion() throws IOException {
        double[] noise = new Random(3).doubles(60).toArray();
        Shape rock = (x, y, z) -> noise[x + 5 * y + 20 * z] < 0.65;
        VoxelImage image = image(5, 4, 3, rock);
        Permeability plain = Permeability.of(image, SOLVER);
        Permeability turned = Permeability.of(image(4, 3, 5, (y, z, x) -> rock.isPore(4 - x, y, z)), SOLVER);
        Meshes.writeVtu(image.mesh(), folder.resolve("rock.vtu"));
        Permeability converted = Permeability.of(Meshes.read(folder.resolve("rock.vtu")), SOLVER.withSubdomains(3));
        for (int axis = 0; axis < 3; axis++) {
            assertThat(plain.along(axis)).isPositive();
            assertThat(turned.along((axis + 2) % 3)).isCloseTo(plain.along(axis), withinPercentage(1e-4));
            assertThat(converted.along(axis)).isCloseTo(plain.along(axis), withinPercentage(1e-4));
        }
    }

    @Test
    void thePeriodicTensorIsSymmetricAndTheSameForTheImageRolled() throws IOException {
        double[] noise = new Random(5).doubles(80).toArray();
        Shape rock = (x, y, z) -> noise[x % 5 + 5 * (y % 4) + 20 * (z % 4)] < 0.55;
        for (Faces faces : Faces.values()) {
            Permeability plain = Permeability.periodic(image(5, 4, 4, rock), SOLVER.withFaces(faces));
            Permeability rolled = Permeability.periodic(
                    image(5, 4, 4, (x, y, z) -> rock.isPore(x + 2, y + 1, z + 3)),
                    SOLVER.withFaces(faces).withSubdomains(6));
            Tensor3 tensor = plain.tensor().orElseThrow();
            double tolerance = 1e-6 * plain.along(0);
            assertThat(Math.abs(tensor.get(0, 1))).isGreaterThan(1000 * tolerance);
            for (int i = 0; i < 3; i++) {
                assertThat(rolled.connectedPorosity(i)).isCloseTo(plain.connectedPorosity(i), within(1e-14));
                for (int j = 0; j < 3; j++) {
                    assertThat(tensor.get(i, j)).isCloseTo(tensor.get(j, i), within(tolerance));
                    assertThat(rolled.tensor().orElseThrow().get(i, j)).isCloseTo(tensor.get(i, j), within(tolerance));
                }
            }
        }
    }

    /** The slit lies across the seam in y, and a closed pore across that in x. */
    @Test
    void aPeriodicSlitKeepsBothItsHalves() throws IOException {
        VoxelImage slit = image(3, 7, 1, (x, y, z) -> y == 0 || y == 6);
        Permeability result = Permeability.periodic(slit, SOLVER);
        assertThat(result.along(0)).isCloseTo(2.0 / 7 * 4 / 12, withinPercentage(1e-8));
        assertThat(result.along(1)).isZero();
        assertThat(result.warnings()).singleElement().asString().contains("no path for the fluid along y");

        VoxelImage withPore = image(3, 7, 2, (x, y, z) -> y == 0 || y == 6 || (y == 3 && z == 0 && x != 1));
        result = Permeability.periodic(withPore, SOLVER);
        assertThat(result.along(2)).isCloseTo(2.0 / 7 * 4 / 12, withinPercentage(1e-8));
        assertThat(result.connectedPorosity(0)).isCloseTo(2.0 / 7, within(1e-14));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("Dropped 2 isolated bodies"));
    }

    /** No piece of this staircase joins opposite sides, and its flow can only be diagonal. */
    @Test
    void poresThatConnectOnlyThroughThePeriodCount() throws IOException {
        VoxelImage stairs = image(6, 6, 2, (x, y, z) -> z == 0 && Math.floorMod(x - y - 3, 6) < 2);
        assertThatThrownBy(() -> Permeability.of(stairs, SOLVER)).hasMessageContaining("no path");
        Tensor3 tensor = Permeability.periodic(stairs, SOLVER).tensor().orElseThrow();
        assertThat(tensor.get(0, 0)).isPositive().isCloseTo(tensor.get(0, 1), withinPercentage(1e-8));
        assertThat(tensor.get(2, 2)).isZero();
    }

    @Test
    void anImageThatIsNotPeriodicGetsAWarning() throws IOException {
        VoxelImage funnel = image(12, 4, 1, (x, y, z) -> y == 0 || (y < 3 && x < 4 * (3 - y)));
        assertThat(Permeability.periodic(funnel, SOLVER).warnings())
                .anyMatch(warning -> warning.contains("does not look periodic along x"));
    }

    @Test
    void ductsThatShareOnlyAnEdgeDoNotFeelEachOther() throws IOException {
        Permeability one = Permeability.of(image(3, 4, 4, (x, y, z) -> y == 1 && z == 1), SOLVER);
        Permeability two = Permeability.of(image(3, 4, 4, (x, y, z) -> y == z && (y == 1 || y == 2)), SOLVER);
        assertThat(two.along(0)).isCloseTo(2 * one.along(0), withinPercentage(1e-5));
        assertThat(two.mesh().warnings()).isEmpty();
    }

    @Test
    void nothingPassesThroughEdgesAndCorners() throws IOException {
        VoxelImage checkers = image(3, 3, 3, (x, y, z) -> (x + y + z) % 2 == 0);
        assertThatThrownBy(() -> Permeability.of(checkers, SOLVER)).hasMessageContaining("no path");
        StokesProblem problem = StokesProblem.on(checkers.mesh())
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .noSlip("solid")
                .slip("ymin")
                .slip("ymax")
                .slip("zmin")
                .slip("zmax")
                .build();
        assertThat(SOLVER.solve(problem).flux("xmax")).isCloseTo(0, within(1e-12));
    }

    @Test
    void aBoxWithNoSolidIsRefused() {
        assertThatThrownBy(() -> Permeability.of(Meshes.cube(2), SOLVER)).hasMessageContaining("no solid");
    }
}
