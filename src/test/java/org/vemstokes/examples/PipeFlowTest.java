package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.Meshes;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class PipeFlowTest {
    @Test
    void poiseuilleFlow(@TempDir Path folder) throws IOException {
        // The example writes into the working folder, where a reader's own run may have left its file.
        Path output = Path.of("pipe.vtu");
        Path earlier = folder.resolve("earlier.vtu");
        if (Files.exists(output)) {
            Files.move(output, earlier);
        }
        try {
            StokesSolution flow = solve();
            assertThat(Meshes.read(output).cellCount()).isEqualTo(3176);
            checkResults(flow);
            checkWallShear(flow);
        } finally {
            Files.deleteIfExists(output);
            if (Files.exists(earlier)) {
                Files.move(earlier, output);
            }
        }
    }

    private static StokesSolution solve() {
        PolyMesh mesh = Meshes.read(Path.of("datasets/pipe.msh"));
        StokesProblem problem = StokesProblem.on(mesh)
                .viscosity(1e-3)
                .velocity("inlet", (x, y, z) -> Vector3.of(0, 0, 1 - 4 * (x * x + y * y)))
                .noSlip("wall")
                .pressure("outlet", 0)
                .build();
        StokesSolution flow = StokesSolver.withDefaults().solve(problem);
        System.out.println(flow.flux("outlet") + " " + flow.force("wall"));
        flow.writeVtu(Path.of("pipe.vtu"));
        return flow;
    }

    /** Poiseuille's wall shear stress is twice the viscosity times the top speed over the radius. */
    private static void checkWallShear(StokesSolution flow) {
        int[] wall = flow.problem().mesh().boundaryFaces("wall");
        Vector3 total = Arrays.stream(wall)
                .mapToObj(
                        face -> flow.traction(face).times(flow.problem().mesh().faceArea(face)))
                .reduce(Vector3.ZERO, Vector3::plus);
        assertThat(total.minus(flow.force("wall")).norm()).isLessThan(1e-14);
        Vector3 exact = Vector3.of(0, 0, 4e-3);
        assertThat(Arrays.stream(wall)
                        .filter(face -> flow.wallShearStress(face).minus(exact).norm() < 0.05 * exact.z())
                        .count())
                .isGreaterThan(wall.length * 9L / 10);
    }

    private static void checkResults(StokesSolution flow) {
        Vector3 centre = flow.velocity(Vector3.of(0, 0, 1));
        double shear = flow.stress(Vector3.of(0.25, 0, 1)).get(0, 2);
        double drop = flow.pressure(Vector3.of(0, 0, 1)) - flow.meanPressure("outlet");
        double heat = flow.dissipation();

        // Poiseuille's laws, for the round pipe that has the faceted one's volume.
        double area = flow.problem().mesh().volume() / 2;
        double flux = Math.PI / 8;
        double gradient = 8e-3 * Math.PI * flux / (area * area);
        assertThat(flow.flux("outlet")).isCloseTo(flux, withinPercentage(0.1));
        assertThat(flow.force("wall").z()).isCloseTo(2 * gradient * area, withinPercentage(2));
        assertThat(centre.z()).isCloseTo(2 * flux / area, withinPercentage(1));
        assertThat(shear).isCloseTo(-gradient * 0.25 / 2, withinPercentage(2));
        assertThat(drop).isCloseTo(gradient, withinPercentage(2));
        assertThat(heat).isCloseTo(2 * gradient * flux, withinPercentage(2));
    }
}
