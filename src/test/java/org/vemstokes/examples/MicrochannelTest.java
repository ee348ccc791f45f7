package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class MicrochannelTest {
    private static final double WIDTH = 100e-6;
    private static final double DEPTH = 50e-6;
    private static final Path OUTPUT = Path.of("wall.vtu");

    @TempDir
    Path folder;

    @Test
    void aFlowRateGivesThePressureAndTheWallShear() {
        PolyMesh mesh = Meshes.read(Path.of("datasets/microchannel.msh"));
        StokesProblem problem = StokesProblem.on(mesh)
                .viscosity(1e-3)
                .flowRate("inlet", 1e-9 / 60) // a microlitre a minute
                .pressure("outlet", 0)
                .noSlip("wall")
                .build();
        StokesSolution flow = StokesSolver.withDefaults().solve(problem);
        double drop = flow.meanPressure("inlet");
        double peak = Arrays.stream(mesh.boundaryFaces("wall"))
                .mapToDouble(face -> flow.wallShearStress(face).norm())
                .max()
                .orElseThrow();
        flow.writeSurfaceVtu(Path.of("wall.vtu"));

        // In the straight legs, the series for a rectangular duct holds.
        double share = 1;
        for (int n = 1; n < 50; n += 2) {
            share -= 192 * DEPTH / (Math.pow(n * Math.PI, 5) * WIDTH) * Math.tanh(n * Math.PI * WIDTH / (2 * DEPTH));
        }
        double gradient = 12e-3 * (1e-9 / 60) / (WIDTH * Math.pow(DEPTH, 3) * share);
        assertThat((drop - flow.pressure(Vector3.of(220e-6, -95e-6, 20e-6))) / 220e-6)
                .isCloseTo(gradient, withinPercentage(0.5));
        int[] floor = Arrays.stream(mesh.boundaryFaces("wall"))
                .filter(face -> mesh.faceNormal(face).z() < -0.5)
                .filter(face -> mesh.faceCentroid(face).x() < 300e-6
                        && mesh.faceCentroid(face).y() < 0)
                .filter(face -> Math.abs(mesh.faceCentroid(face).y() + 100e-6) < 0.4 * WIDTH)
                .toArray();
        assertThat(floor).hasSizeGreaterThan(40);
        for (int face : floor) {
            assertThat(flow.wallShearStress(face).x())
                    .isCloseTo(gradient * floorShear(mesh.faceCentroid(face).y() + 100e-6), withinPercentage(2));
        }
        assertThat(peak).isGreaterThan(gradient * floorShear(0));
        assertThat(flow.report().warnings()).isEmpty();
        assertThat(OUTPUT).isNotEmptyFile();
    }

    /** Under a unit pressure gradient, at a distance from the middle. */
    private static double floorShear(double y) {
        double shear = DEPTH / 2;
        for (int n = 1; n < 50; n += 2) {
            double wave = n * Math.PI / DEPTH;
            shear -= 4 / (DEPTH * wave * wave) * Math.cosh(wave * y) / Math.cosh(wave * WIDTH / 2);
        }
        return shear;
    }

    /** The example writes into the working folder, where a reader's own run may have left its file. */
    @BeforeEach
    void setAsideAnEarlierOutput() throws IOException {
        if (Files.exists(OUTPUT)) {
            Files.move(OUTPUT, folder.resolve(OUTPUT));
        }
    }

    @AfterEach
    void putItBack() throws IOException {
        Files.deleteIfExists(OUTPUT);
        if (Files.exists(folder.resolve(OUTPUT))) {
            Files.move(folder.resolve(OUTPUT), OUTPUT);
        }
    }
}
