package org.vemstokes.internal.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.SampleMeshes;
import org.vemstokes.mesh.Vector3;

class CellLocatorTest {
    @Test
    void findsTheConvexCellWhoseFacesAllLookAwayFromThePoint() {
        PolyMesh mesh = Meshes.cvt(300, 1);
        CellLocator locator = new CellLocator(mesh);
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            Vector3 point = Vector3.of(random.nextDouble(), random.nextDouble(), random.nextDouble());
            int cell = locator.locate(point);

            assertThat(IntStream.range(0, mesh.cellSize(cell)).map(i -> mesh.cellFace(cell, i)))
                    .allMatch(face -> (point.minus(mesh.faceCentroid(face)).dot(mesh.faceNormal(face)) < 0)
                            == (mesh.faceOwner(face) == cell));
        }
    }

    @Test
    void theNotchOfANonConvexCellIsOutside() {
        CellLocator locator =
                new CellLocator(SampleMeshes.extruded(SampleMeshes.letterU(), 0).build());
        // Quarter steps put many points on faces, on edges, and in the planes of faces beyond them.
        for (double x = -0.5; x <= 3.5; x += 0.25) {
            for (double y = -0.5; y <= 3.5; y += 0.25) {
                for (double z = -0.25; z <= 1.25; z += 0.25) {
                    boolean inBox = x >= 0 && x <= 3 && y >= 0 && y <= 3 && z >= 0 && z <= 1;
                    boolean inNotch = x > 1 && x < 2 && y > 1;

                    assertThat(locator.locate(Vector3.of(x, y, z))).isEqualTo(inBox && !inNotch ? 0 : -1);
                }
            }
        }
    }

    @Test
    void findsEveryCellOfAMeshGradedOverSevenOrders() {
        PolyMesh mesh = SampleMeshes.mapped(
                Meshes.cube(12), p -> Vector3.of(Math.pow(p.x(), 7), Math.pow(p.y(), 7), Math.pow(p.z(), 7)));
        CellLocator locator = new CellLocator(mesh);

        assertThat(IntStream.range(0, mesh.cellCount())).allMatch(c -> locator.locate(mesh.cellCentroid(c)) == c);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-8, 0", "1e6, 0", "1, 1e6"})
    void theBoundaryIsInsideAtAnyScale(double scale, double shift) {
        PolyMesh mesh = SampleMeshes.mapped(
                Meshes.cvt(40, 1),
                p -> Vector3.of(p.x() + 0.3 * p.y() + shift, p.y() + 0.7 * p.z(), p.z() - 0.1 * p.x())
                        .times(scale));
        CellLocator locator = new CellLocator(mesh);

        assertThat(IntStream.range(0, mesh.vertexCount())).allMatch(v -> locator.locate(mesh.vertex(v)) >= 0);
        for (int face : mesh.boundaryFaces("unnamed")) {
            Vector3 centroid = mesh.faceCentroid(face);
            assertThat(locator.locate(centroid)).isEqualTo(mesh.faceOwner(face));
            assertThat(locator.locate(centroid.plus(mesh.faceNormal(face).times(1e-6 * scale))))
                    .isEqualTo(-1);
        }
        assertThat(locator.locate(Vector3.of(Double.NaN, 0, 0))).isEqualTo(-1);
    }
}
