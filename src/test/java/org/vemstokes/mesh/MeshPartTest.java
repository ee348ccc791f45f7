package org.vemstokes.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.vemstokes.Meshes;

class MeshPartTest {
    @Test
    void aPartIsAMeshOfClosedCellsThatKeepTheirMeasures() {
        PolyMesh whole = Meshes.cvt(40);
        MeshPart part = MeshPart.of(whole, cell -> whole.cellCentroid(cell).x() > 0.5);
        PolyMesh mesh = part.mesh();

        assertThat(mesh.cellCount()).isBetween(10, 30);
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            assertThat(part.cell(part.wholeCell(cell))).isEqualTo(cell);
            double volume = 0;
            for (int i = 0; i < mesh.cellSize(cell); i++) {
                int face = mesh.cellFace(cell, i);
                Vector3 area = Vector3.ZERO;
                for (int j = 0, size = mesh.faceSize(face); j < size; j++) {
                    area = area.plus(mesh.vertex(mesh.faceVertex(face, j))
                            .cross(mesh.vertex(mesh.faceVertex(face, (j + 1) % size)))
                            .times(0.5));
                }
                assertThat(area.dot(mesh.faceNormal(face)))
                        .isCloseTo(whole.faceArea(part.wholeFace(face)), within(1e-12));
                volume += (mesh.faceOwner(face) == cell ? 1 : -1) * area.dot(mesh.faceCentroid(face)) / 3;
            }
            assertThat(volume).isCloseTo(whole.cellVolume(part.wholeCell(cell)), within(1e-12));
        }
        assertThat(Arrays.stream(mesh.boundaryFaces("xmax"))
                        .map(part::wholeFace)
                        .toArray())
                .isEqualTo(whole.boundaryFaces("xmax"));
    }

    @Test
    void itMayBeEmptyOrTheWhole() {
        PolyMesh whole = Meshes.cube(2);

        assertThat(MeshPart.of(whole, cell -> true).mesh()).isSameAs(whole);
        assertThat(MeshPart.of(whole, cell -> false).mesh().vertexCount()).isZero();
        assertThat(MeshPart.of(whole, cell -> false).cell(3)).isEqualTo(-1);
    }
}
