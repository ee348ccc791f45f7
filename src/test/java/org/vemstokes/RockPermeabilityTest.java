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
