package org.vemstokes.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.mesh.SampleMeshes.addCube;
import static org.vemstokes.mesh.SampleMeshes.assertValid;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;

class MeshBuilderTest {
    private static final double[] CUBE = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1};

    @Test
    void buildsTheExampleOfTheManual() {
        MeshBuilder builder = PolyMesh.builder();
        builder.addVertices(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1});
        builder.addCell(CellShape.TETRAHEDRON, 0, 1, 2, 3);
        builder.addPolyhedron(new int[][] {{1, 3, 2}, {1, 2, 4}, {2, 3, 4}, {3, 1, 4}});
        builder.addBoundaryFace("floor", 0, 1, 2);
        PolyMesh mesh = builder.build().withBoundaryGroup("back", (centroid, normal) -> normal.x() < -0.99);

        assertValid(mesh);
        assertThat(mesh.notices()).isEmpty();
        assertThat(mesh.volume()).isCloseTo(0.5, within(1e-15));
        assertThat(mesh.boundaryGroups()).containsExactly("floor", "back", "unnamed");
        assertThat(mesh.boundaryFaces("unnamed")).hasSize(4);
        assertThat(mesh.faceNormal(mesh.boundaryFaces("floor")[0]).z()).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({
        "TETRAHEDRON, 0134, 4, 6, 0.25",
        "PYRAMID, 01234, 5, 3, 0.25",
        "PRISM, 013457, 5, 2, 0.5",
        "PRISM, 031475, 5, 2, 0.5",
        "HEXAHEDRON, 01234567, 6, 1, 0.5",
        "HEXAHEDRON, 01334577, 5, 2, 0.5",
        "HEXAHEDRON, 01234444, 5, 3, 0.25",
        "HEXAHEDRON, 01334444, 4, 6, 0.25"
    })
    void measuresStandardAndCollapsedCells(CellShape shape, String corners, int faces, int perCube, double height) {
        MeshBuilder builder = PolyMesh.builder().addVertices(CUBE);
        builder.addCell(shape, corners.chars().map(digit -> digit - '0').toArray());
        PolyMesh mesh = builder.build();

        assertValid(mesh);
        assertThat(mesh.faceCount()).isEqualTo(faces);
        assertThat(mesh.volume()).isCloseTo(1.0 / perCube, within(1e-15));
        assertThat(mesh.cellCentroid(0).z()).isCloseTo(height, within(1e-15));
        assertThat(mesh.notices()).noneMatch(notice -> notice.contains("orientation"));
    }

    @Test
    void measuresACellWhoseCentroidLiesOutsideIt() {
        PolyMesh mesh = SampleMeshes.extruded(SampleMeshes.letterU(), 0).build();

        assertValid(mesh);
        assertThat(mesh.notices()).isEmpty();
        assertThat(mesh.volume()).isCloseTo(7, within(1e-14));
        assertThat(mesh.cellCentroid(0).minus(Vector3.of(1.5, 9.5 / 7, 0.5)).norm())
                .isLessThan(1e-14);
    }

    @Test
    void groupsMayOverlapOrBeEmptyOrHoldInteriorFaces() {
        PolyMesh mesh = SampleMeshes.copy(Meshes.cube(2), point -> point, cell -> true)
                .addBoundaryGroup("empty")
                .addBoundaryFace("a", 0, 1, 3, 4)
                .addBoundaryFace("a", 4, 3, 1, 0)
                .addBoundaryFace("b", 0, 1, 4, 3)
                .addBoundaryFace("b", 9, 10, 13, 12)
                .addBoundaryFace("b", 0, 1, 26)
                .build();

        assertThat(mesh.boundaryGroups()).containsExactly("empty", "a", "b", "unnamed");
        assertThat(mesh.boundaryFaces("empty")).isEmpty();
        assertThat(mesh.boundaryFaces("a")).hasSize(1).isEqualTo(mesh.boundaryFaces("b"));
        assertThat(mesh.interiorFaces("b")).hasSize(1);
        assertThat(mesh.boundaryFaces("unnamed")).hasSize(23);
        assertThat(mesh.notices())
                .containsExactly(
                        "The group 'b' has 1 interior face: a wall if it is given no slip, slip or a velocity, and open otherwise.",
                        "Dropped 1 face of no cell from the group 'b'.");
        assertThatThrownBy(() -> mesh.boundaryFaces("c"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("'c'", "'empty', 'a', 'b', 'unnamed'");
    }

    @Test
    void aPredicateNamesFacesInANewMesh() {
        MeshBuilder builder = PolyMesh.builder();
        addCube(builder, 0);
        PolyMesh plain = builder.build();
        PolyMesh named = plain.withBoundaryGroup("lid", (centroid, normal) -> normal.z() > 0.5)
                .withBoundaryGroup("wall", (centroid, normal) -> centroid.z() < 0.9);

        assertThat(plain.boundaryGroups()).containsExactly("unnamed");
        assertThat(named.boundaryGroups()).containsExactly("lid", "wall");
        assertThat(named.boundaryFaces("wall")).hasSize(5);
        assertThatThrownBy(() -> plain.withBoundaryGroup("far", (centroid, normal) -> centroid.x() > 2))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("chooses no boundary face");
    }

    @Test
    void aMeshOutlivesChangesToItsBuilderAndToReturnedArrays() {
        MeshBuilder builder = PolyMesh.builder();
        addCube(builder, 0);
        PolyMesh one = builder.build();
        addCube(builder, 2);
        PolyMesh two = builder.build();
        one.boundaryFaces("unnamed")[0] = 99;

        assertThat(one.boundaryFaces("unnamed")).containsExactly(0, 1, 2, 3, 4, 5);
        assertThat(one.upperCorner()).isEqualTo(Vector3.of(1, 1, 1));
        assertThat(two.bodyCount()).isEqualTo(2);
        assertThat(two.cellBody(1)).isEqualTo(1);
        assertThat(two.notices()).isEmpty();
    }
}
