package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.PolyMesh;

class GmshTest {
    @TempDir
    Path folder;

    private final Sample version2 = GmshSamples.version2(null, false);
    private final Sample version4 = GmshSamples.version4(null, 8, false);

    @ParameterizedTest
    @MethodSource("org.vemstokes.internal.io.GmshSamples#all")
    void readsCellsGroupsRegionsAndData(Sample sample) {
        PolyMesh mesh = sample.read(folder);
        House.assertCells(mesh);
        House.assertFloor(mesh, House.FLOOR_NAME);
        assertThat(mesh.boundaryGroups()).containsExactly(House.FLOOR_NAME, "unnamed");
        assertThat(mesh.regionCells("the fluid")).containsExactly(0, 1, 2, 3);
        assertThat(mesh.cellArray("viscosity")).containsExactly(House.VISCOSITY);
        assertThat(mesh.notices()).isEmpty();
    }

    @Test
    void groupsMayOverlapLackNamesOrLieInside() {
        PolyMesh mesh = version2.replace("$Elements\n6\n", "$Elements\n8\n7 2 2 -17 9 2 3 10\n8 3 2 18 9 5 6 7 8\n")
                .read(folder);
        House.assertFloor(mesh, House.FLOOR_NAME);
        assertThat(mesh.boundaryFaces("17")).hasSize(1);
        assertThat(mesh.boundaryFaces("18")).isEmpty();
        assertThat(mesh.notices()).singleElement().asString().contains("interior", "18");
    }

    @Test
    void anUnnamedGroupStaysApartFromOneNamedWithItsNumber() {
        PolyMesh mesh = version2.replace("$PhysicalNames\n2\n", "$PhysicalNames\n3\n2 5 \"17\"\n")
                .replace("$Elements\n6\n", "$Elements\n8\n7 2 2 17 9 2 3 10\n8 3 2 5 9 1 2 3 4\n")
                .read(folder);
        assertThat(mesh.boundaryFaces("17")).hasSize(1).isNotEqualTo(mesh.boundaryFaces("#17"));
    }

    @Test
    void middleNodesFarFromTheirEdgesAreIgnoredWithAWarning() {
        PolyMesh mesh = version2.replace("4 4 2 1 9 5 6 9 2000000000", "4 11 2 1 9 5 6 9 2000000000 1 2 3 4 7 8")
                .read(folder);
        House.assertCells(mesh);
        assertThat(mesh.warnings()).singleElement().asString().contains("far from their edges");
    }

    @Test
    void theLastTimeStepIsKeptAndItsGapsAreReported() {
        String later = "$ElementData\n1\n\"viscosity\"\n0\n3\n1\n1\n1\n2 7.5\n$EndElementData\n";
        PolyMesh mesh = version4.replace("$EndElementData\n", "$EndElementData\n" + later)
                .read(folder);
        assertThat(mesh.cellArray("viscosity")).containsExactly(Double.NaN, 7.5, Double.NaN, Double.NaN);
        assertThat(String.join(" ", mesh.notices())).contains("time steps", "no value for 3 cells");
    }

    @Test
    void onePartOfASplitMeshGivesAWarning() {
        Sample part =
                GmshSamples.version4(null, 8, true).replace("$PartitionedEntities\n2 ", "$PartitionedEntities\n5 ");
        assertThat(part.read(folder).notices()).singleElement().asString().contains("Warning", "2 of the 5 partitions");
    }

    @Test
    void faultsAreNamedWithTheirPlace() {
        version2.replace("3 1.0 1.0 0.0", "3 1.0 1,5 0.0")
                .assertRefused(folder, "house.msh, line 16 ($Nodes)", "'1,5'");
        version2.replace("3 1.0 1.0 0.0", "3 1.0 nan 0.0").assertRefused(folder, "line 16", "a coordinate is NaN");
        version2.replace("3 1.0 1.0 0.0", "2 1.0 1.0 0.0").assertRefused(folder, "node 2 is defined twice");
        version2.replace("3 1.0 1.0 0.0", "33 1.0 1.0 0.0").assertRefused(folder, "element 1 uses node 3");
        version2.replace("4 4 2 1 9", "4 999 2 1 9").assertRefused(folder, "element type 999");
        version2.replace("$Elements\n6", "$Elements\n5").assertRefused(folder, "expected '$EndElements'");
        version4.replace("$Nodes\n1 12", "$Nodes\n1 13").assertRefused(folder, "1 fewer nodes");
        version4.replace("4.1 0 8", "4 0 8").assertRefused(folder, "version '4'", "msh41");
    }

    @Test
    void countsAreCheckedBeforeAllocating() {
        version2.replace("$Nodes\n12", "$Nodes\n99999999999").assertRefused(folder, "from 0 to 200000000");
        version2.replace("$Nodes\n12", "$Nodes\n199999999").assertRefused(folder, "199999999 nodes cannot fit");
    }

    @Test
    void aSurfaceMeshIsRefused() {
        String text = """
                $MeshFormat
                2.2 0 8
                $EndMeshFormat
                $Nodes
                3
                1 0 0 0
                2 1 0 0
                3 0 1 0
                $EndNodes
                $Elements
                1
                1 2 0 1 2 3
                $EndElements
                """;
        Sample.of("2D", "flat.msh", text.getBytes(UTF_8)).assertRefused(folder, "no 3D cells", "Physical Volume");
    }

    @Test
    void aNonManifoldMeshIsRefusedWithTheNameOfItsFile() {
        version2.replace("$Elements\n6\n", "$Elements\n7\n7 4 0 5 6 9 10\n")
                .assertRefused(folder, "house.msh: ", "face");
    }
}
