package org.vemstokes.internal.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.SampleMeshes;
import org.vemstokes.mesh.Vector3;

class GeneratorsTest {
    @Test
    void meshesHaveThePapersNumbersOfUnknowns() {
        assertThat(unknowns(Meshes.cube(8))).isEqualTo(16_787);
        assertThat(unknowns(Meshes.octa(4))).isEqualTo(22_035);
        assertThat(unknowns(Meshes.octa(8))).isEqualTo(166_179);
        assertThat(unknowns(Meshes.cvt(125, 1))).isBetween(8_700, 9_300);
        assertThat(unknowns(Meshes.cvt(1000, 1))).isBetween(76_000, 79_000);
    }

    @Test
    void latticesFillTheCube() {
        assertFillsTheCube(Meshes.cube(3));
        assertFillsTheCube(Meshes.octa(3));
        assertThat(Meshes.octa(1).cellVolume(8)).isCloseTo(4.0 / 3 / 64, within(1e-16));
    }

    @Test
    void voronoiCellsConformForAnyCountAndSeed() {
        Random random = new Random(1);
        for (int cells = 1; cells <= 70; cells++) {
            PolyMesh mesh = Meshes.cvt(cells, random.nextLong());

            assertThat(mesh.cellCount()).isEqualTo(cells);
            assertFillsTheCube(mesh);
        }
    }

    @Test
    void everyVertexOfACellIsNearestToItsSeed() {
        // Cubing crowds the seeds into a corner, so that the search for neighbours must widen.
        double[] seeds = new Random(5).doubles(3 * 300).map(x -> x * x * x).toArray();
        List<Vector3> points = IntStream.range(0, 300)
                .mapToObj(i -> Vector3.of(seeds[3 * i], seeds[3 * i + 1], seeds[3 * i + 2]))
                .toList();
        PolyMesh mesh = Voronoi.of(seeds, Parallel.serial()).orElseThrow();

        assertFillsTheCube(mesh);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int[] loop : SampleMeshes.loops(mesh, cell)) {
                Vector3 vertex = mesh.vertex(loop[0]);
                Vector3 nearest = points.stream()
                        .min(Comparator.comparingDouble(
                                point -> point.minus(vertex).norm()))
                        .orElseThrow();
                assertThat(points.get(cell).minus(vertex).norm())
                        .isCloseTo(nearest.minus(vertex).norm(), within(1e-13));
            }
        }
    }

    @Test
    void aDegenerateLatticeIsNoticedAndShaken() {
        double[] seeds = new double[3 * 27];
        int[] stride = {1, 3, 9};
        Arrays.setAll(seeds, i -> (i / 3 / stride[i % 3] % 3 + 0.5) / 3);

        assertThat(Voronoi.of(seeds, Parallel.serial())).isEmpty();
        assertFillsTheCube(Voronoi.near(seeds, new SplittableRandom(1), Parallel.serial()));
    }

    @Test
    void lloydSweepsEvenOutTheCells() {
        PolyMesh mesh = Meshes.cvt(500, 2);

        assertThat(IntStream.range(0, 500).mapToDouble(cell -> 500 * mesh.cellVolume(cell)))
                .allSatisfy(share -> assertThat(share).isBetween(0.6, 1.5));
    }

    @Test
    void theSeedAloneDecidesTheMesh() {
        List<Vector3> expected = vertices(Meshes.cvt(400, 7));
        for (int threads : new int[] {1, 8}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            assertThat(pool.submit(() -> vertices(Meshes.cvt(400, 7))).join()).isEqualTo(expected);
            pool.shutdown();
        }
        assertThat(vertices(Meshes.cvt(400, 8))).isNotEqualTo(expected);
    }

    @Test
    void refusesAbsurdSizes() {
        assertThatThrownBy(() -> Meshes.cube(0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("from 1 to 256");
        assertThatThrownBy(() -> Meshes.octa(100_000)).hasMessageContaining("not 100000");
        assertThatThrownBy(() -> Meshes.cvt(Integer.MAX_VALUE, 1)).isInstanceOf(InvalidInputException.class);
    }

    private static int unknowns(PolyMesh mesh) {
        return 3 * (mesh.vertexCount() + mesh.edgeCount() + mesh.faceCount()) + 7 * mesh.cellCount();
    }

    private static List<Vector3> vertices(PolyMesh mesh) {
        return IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex).toList();
    }

    private static void assertFillsTheCube(PolyMesh mesh) {
        SampleMeshes.assertValid(mesh);
        assertThat(mesh.notices()).isEmpty();
        assertThat(mesh.volume()).isCloseTo(1, within(1e-13));
        assertThat(mesh.vertexCount() - mesh.edgeCount() + mesh.faceCount() - mesh.cellCount())
                .isEqualTo(1);
        assertThat(mesh.boundaryGroups()).containsExactly("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");
        for (int wall = 0; wall < 6; wall++) {
            double flux = 0;
            for (int face : mesh.boundaryFaces(mesh.boundaryGroups().get(wall))) {
                flux += mesh.faceArea(face) * mesh.faceNormal(face).get(wall / 2);
                assertThat(mesh.faceCentroid(face).get(wall / 2)).isEqualTo(wall % 2);
            }
            assertThat(flux).isCloseTo(wall % 2 == 0 ? -1 : 1, within(1e-13));
        }
    }
}
