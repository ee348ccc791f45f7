package org.vemstokes.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.mesh.SampleMeshes.addCube;
import static org.vemstokes.mesh.SampleMeshes.assertValid;
import static org.vemstokes.mesh.SampleMeshes.extruded;
import static org.vemstokes.mesh.SampleMeshes.mapped;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.Octrees.Leaf;

class MeshRepairTest {
    private static final double[] SQUARE = {0, 0, 1, 0, 1, 1, 0, 1};

    @Test
    void turnsFacesOutward() {
        PolyMesh source = Meshes.cvt(20);
        MeshBuilder builder = SampleMeshes.copy(source, point -> point, cell -> cell < 5);
        Random random = new Random(1);
        for (int cell = 5; cell < 20; cell++) {
            int[][] loops = SampleMeshes.loops(source, cell);
            for (int i = 0; i < loops.length; i++) {
                int[] loop = loops[i];
                if (i == 0 || random.nextBoolean()) {
                    loops[i] = IntStream.rangeClosed(1, loop.length)
                            .map(j -> loop[loop.length - j])
                            .toArray();
                }
            }
            builder.addPolyhedron(loops);
        }
        PolyMesh mesh = builder.build();

        assertValid(mesh);
        assertThat(mesh.volume()).isCloseTo(1, within(1e-14));
        assertThat(mesh.notices()).containsExactly("Corrected the orientation of 15 cells.");
    }

    @Test
    void dropsRepeatedCellsAndUnusedPoints() {
        MeshBuilder builder = PolyMesh.builder();
        builder.addVertex(1000, 0, 0);
        builder.addCell(CellShape.HEXAHEDRON, addCube(builder, 0));
        addCube(builder, 2);
        builder.addToRegion("a", 0).addToRegion("b", 1).addToRegion("b", 2);
        PolyMesh mesh = builder.addCellArray("mu", new double[] {5, 5, 7}).build();

        assertValid(mesh);
        assertThat(mesh.notices()).containsExactly("Dropped 1 repeated cell.", "Dropped 1 unused point.");
        assertThat(mesh.upperCorner().x()).isEqualTo(3);
        assertThat(mesh.regionCells("a")).containsExactly(0);
        assertThat(mesh.regionCells("b")).containsExactly(0, 1);
        assertThat(mesh.cellArray("mu")).containsExactly(5, 7);
        assertThat(builder.addCellArray("mu", new double[] {5, 6, 7}).build().notices())
                .anyMatch(notice -> notice.contains("differ in the cell array 'mu'"));
    }

    @Test
    void splitsAWarpedFaceAboutTheMeanOfItsVertices() {
        PolyMesh mesh = extruded(SQUARE, 0.2).addBoundaryFace("top", 1, 3, 5, 7).build();

        assertValid(mesh);
        assertThat(mesh.volume()).isCloseTo(1.05, within(1e-15));
        assertThat(mesh.vertex(8).minus(Vector3.of(0.5, 0.5, 1.05)).norm()).isLessThan(1e-15);
        assertThat(mesh.boundaryFaces("top")).hasSize(4);
        assertThat(mesh.unsplitBoundaryFaceCount("top")).isEqualTo(1);
        assertThat(mesh.unsplitBoundaryFaceCount()).isEqualTo(6);
        assertThat(mesh.notices()).singleElement().asString().startsWith("Split 1 warped face ");
    }

    @Test
    void splitsOnlyBeyondThePlanarityTolerance() {
        assertThat(extruded(SQUARE, 1e-9).build().faceCount()).isEqualTo(6);
        assertThat(extruded(SQUARE, 1e-8).build().faceCount()).isEqualTo(9);
    }

    @Test
    void clipsTheEarsOfAWarpedFaceWhoseFanWouldFold() {
        PolyMesh mesh = extruded(SampleMeshes.letterU(), 0.01)
                .addBoundaryFace("top", 1, 3, 5, 7, 9, 11, 13, 15, 17)
                .build();

        assertValid(mesh);
        assertThat(mesh.vertexCount()).isEqualTo(18);
        assertThat(mesh.boundaryFaces("top")).hasSize(7);
        for (int face : mesh.boundaryFaces("top")) {
            assertThat(mesh.faceNormal(face).z()).isGreaterThan(0.99);
            assertThat(mesh.faceArea(face)).isGreaterThan(0.4);
        }
    }

    @Test
    void warnsOfAWarpedFaceThatFoldsOver() {
        // The two upper back corners of a cube pass each other.
        MeshBuilder builder = PolyMesh.builder()
                .addVertices(new double[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0})
                .addVertices(new double[] {0, 0, 1, 1, 0, 1, 0.45, 1, 1, 0.55, 1.02, 1.02});
        builder.addCell(CellShape.HEXAHEDRON, 0, 1, 2, 3, 4, 5, 6, 7);
        PolyMesh mesh = builder.build();

        assertValid(mesh);
        assertThat(mesh.notices()).anyMatch(notice -> notice.startsWith("Warning") && notice.contains("fold over"));
    }

    @Test
    void splitsInteriorFacesForBothTheirCells() {
        Random random = new Random(2);
        PolyMesh mesh = mapped(Meshes.octa(2), p -> {
            double inside = p.x() * (1 - p.x()) * p.y() * (1 - p.y()) * p.z() * (1 - p.z());
            return p.plus(Vector3.of(random.nextDouble(), random.nextDouble(), random.nextDouble())
                    .times(inside));
        });

        assertValid(mesh);
        assertThat(mesh.faceCount()).isGreaterThan(Meshes.octa(2).faceCount());
        assertThat(mesh.volume()).isCloseTo(1, within(1e-14));
        assertThat(mesh.vertexCount() - mesh.edgeCount() + mesh.faceCount() - mesh.cellCount())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1e-8, 0", "1e6, 0", "1, 1e6", "1e-8, 1e6"})
    void neitherScaleNorPlaceChangesTheTopology(double scale, double shift) {
        PolyMesh sliver = extruded(new double[] {0, 0, 1, 0, 1, 1 - 1e-7, 1 - 1e-7, 1, 0, 1}, 0)
                .build();
        for (PolyMesh source : new PolyMesh[] {Meshes.cvt(200), sliver}) {
            PolyMesh mesh = mapped(
                    source,
                    p -> rotated(p).plus(Vector3.of(shift, -shift, shift)).times(scale));

            assertThat(mesh.notices()).isEmpty();
            assertThat(mesh.faceCount()).isEqualTo(source.faceCount());
            assertThat(mesh.volume() / (scale * scale * scale)).isCloseTo(1, within(1e-9));
        }
    }

    @Test
    void keepsAFaceTenOrdersLongerThanWide() {
        PolyMesh source = extruded(new double[] {0, 0, 1, 0, 1, 1 - 1e-10, 1 - 1e-10, 1, 0, 1}, 0)
                .build();
        PolyMesh mesh = mapped(source, MeshRepairTest::rotated);

        assertValid(mesh);
        assertThat(mesh.faceCount()).isEqualTo(7);
    }

    @Test
    void warnsOfPointsThatCoincideWhereNoFacesTouch() {
        List<Leaf> leaves = List.of(new Leaf(Vector3.ZERO, 1), new Leaf(Vector3.of(1, 1, 0), 1));
        PolyMesh mesh = Octrees.hexahedra(leaves, point -> point, false).build();

        assertThat(mesh.warnings()).singleElement().asString().contains("2 points coincident", "(1.0, 1.0, ");
    }

    @Test
    void warningsAreNoticesToo() {
        PolyMesh mesh = extruded(SQUARE, 0)
                .addNotice("a")
                .addWarning("b")
                .addNotice("Warning: c")
                .build();

        assertThat(mesh.notices()).containsExactly("a", "Warning: b", "Warning: c");
        assertThat(mesh.warnings()).containsExactly("b", "c");
    }

    @ParameterizedTest
    @CsvSource({"6, 1", "7, 1", "6, 0.001", "10, 1", "single, 1"})
    void facesThatOnlyRoundingWarpsStayWhole(String precision, double unit) {
        PolyMesh mesh = mapped(
                Meshes.cube(3), p -> Octrees.stored(rotated(p), precision).times(unit));

        assertThat(mesh.faceCount()).isEqualTo(108);
    }

    @Test
    void roundingExcusesNeitherALargerWarpNorOneThatMattersToAThinCell() {
        PolyMesh bent = mapped(
                Meshes.cube(3), p -> Octrees.stored(rotated(p.plus(Vector3.of(0, 0, 0.01 * p.x() * p.y()))), "6"));
        PolyMesh thin = mapped(
                Meshes.cube(3),
                p -> Octrees.stored(rotated(Vector3.of(p.x(), p.y(), 1e-4 * p.z() + 2e-5 * p.x() * p.y())), "7"));

        assertThat(bent.notices()).anyMatch(notice -> notice.startsWith("Split 36 "));
        assertThat(IntStream.range(0, thin.faceCount()).filter(face -> thin.faceArea(face) > 0.1))
                .isEmpty();
    }

    @Test
    void cellsThatShareOnlyAnEdgeAreNoSeam() {
        PolyMesh mesh = SampleMeshes.copy(Meshes.cube(2), point -> point, cell -> cell == 0 || cell == 3)
                .build();

        assertThat(mesh.bodyCount()).isEqualTo(2);
        assertThat(mesh.notices()).noneMatch(notice -> notice.startsWith("Warning"));
    }

    private static Vector3 rotated(Vector3 p) {
        return Vector3.of(p.dot(Vector3.of(2, 3, 6)), p.dot(Vector3.of(6, 2, -3)), p.dot(Vector3.of(-3, 6, -2)))
                .times(1.0 / 7);
    }
}
