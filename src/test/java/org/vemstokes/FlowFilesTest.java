package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.mesh.PolyMesh;

/** Files and arrays of the flow {@code u = y (1 - y) / 2}, {@code p = 1 - x}, which the element holds exactly. */
class FlowFilesTest {
    private static final PolyMesh MESH = Meshes.cvt(20);
    private static final StokesSolution FLOW =
            Flows.DIRECT.solve(Flows.channel(MESH).build());

    @TempDir
    Path folder;

    private static double speed(double y) {
        return y * (1 - y) / 2;
    }

    @Test
    void theCellsMeansAddUpToTheFlux() throws IOException {
        FLOW.writeVtu(folder.resolve("flow.vtu"));

        double[] means = VtkArrays.read(folder.resolve("flow.vtu"), "meanVelocity");

        assertThat(IntStream.range(0, MESH.cellCount())
                        .mapToDouble(cell -> MESH.cellVolume(cell) * means[3 * cell])
                        .sum())
                .isCloseTo(1.0 / 12, within(1e-10));
        assertThat(FLOW.arrays().cellVelocities()).isEqualTo(means);
    }

    @Test
    void degreeTwoHasTheFlowAtEveryNode() throws IOException {
        FLOW.writeVtu(folder.resolve("flow.vtu"), 2);

        double[] points = VtkArrays.read(folder.resolve("flow.vtu"), "Points");
        double[] velocity = VtkArrays.read(folder.resolve("flow.vtu"), "velocity");

        assertThat(points.length).isGreaterThan(12 * MESH.vertexCount());
        for (int i = 0; i < points.length; i += 3) {
            assertThat(velocity[i]).isCloseTo(speed(points[i + 1]), within(1e-9));
        }
    }

    @Test
    void aGridSamplesIt() throws IOException {
        FLOW.writeVti(folder.resolve("flow.vti"), 0.25);

        double[] velocity = VtkArrays.read(folder.resolve("flow.vti"), "velocity");

        assertThat(velocity).hasSize(3 * 125);
        for (int i = 0; i < 125; i++) {
            assertThat(velocity[3 * i]).isCloseTo(speed(0.25 * (i / 5 % 5)), within(1e-9));
        }
    }

    @Test
    void arraysGiveManyValuesInOneCall() {
        FlowArrays arrays = FLOW.arrays();
        double[] points = {0.3, 0.2, 0.9, 2, 0, 0};
        double[] velocities = arrays.vertexVelocities();
        double[] pressures = arrays.vertexPressures();
        int[] faces = arrays.boundaryFaces();
        double[] shear = arrays.wallShearStresses();

        for (int vertex = 0; vertex < MESH.vertexCount(); vertex++) {
            assertThat(velocities[3 * vertex])
                    .isCloseTo(speed(MESH.vertex(vertex).y()), within(1e-9));
            assertThat(pressures[vertex]).isCloseTo(1 - MESH.vertex(vertex).x(), within(1e-9));
        }
        for (int i = 0; i < faces.length; i++) {
            assertThat(shear[3 * i])
                    .isCloseTo(Math.abs(MESH.faceNormal(faces[i]).y()) / 2, within(1e-8));
        }
        assertThat(arrays.velocities(points)[0]).isCloseTo(0.08, within(1e-9));
        assertThat(arrays.conservativeVelocities(points)[0]).isCloseTo(0.08, within(1e-9));
        assertThat(arrays.pressures(points)[0]).isCloseTo(0.7, within(1e-9));
        assertThat(arrays.pressures(points)[1]).isNaN();
    }
}
