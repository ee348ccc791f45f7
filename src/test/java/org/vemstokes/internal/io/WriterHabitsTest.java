package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;

/** What VTK and Gmsh write besides the plain mesh, on two tetrahedra that share a face. */
class WriterHabitsTest {
    private static final String POINTS = "0 0 0  1 0 0  0 1 0  0 0 1  1 1 1";

    @TempDir
    Path folder;

    private static byte[] vtu(String ghosts) {
        return """
                <VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="5" NumberOfCells="2">
                <Points><DataArray type="Float32" NumberOfComponents="3">POINTS</DataArray></Points>
                <Cells><DataArray type="Int32" Name="connectivity">0 1 2 3 1 2 3 4</DataArray>
                <DataArray type="Int32" Name="offsets">4 8</DataArray><DataArray type="UInt8" Name="types">10 10</DataArray></Cells>
                <CellData><DataArray type="UInt8" Name="vtkGhostType">GHOSTS</DataArray>
                <DataArray type="Float32" Name="mu">3 4</DataArray></CellData>
                </Piece></UnstructuredGrid></VTKFile>
                """.replace("POINTS", POINTS).replace("GHOSTS", ghosts).getBytes(UTF_8);
    }

    private PolyMesh legacy(String data) {
        String text = "# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 float\n" + POINTS
                + "\nCELLS 4 18\n3 0 1 2\n3 0 1 3\n4 0 1 2 3\n4 1 2 3 4\nCELL_TYPES 4\n5 5 10 10\nCELL_DATA 4\n" + data;
        return Sample.of("legacy", "a.vtk", text.getBytes(UTF_8)).read(folder);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "8, 1", "32, 1", "16, 2", "2, 2"})
    void duplicateRefinedAndHiddenCellsAreNoFluid(int mark, int cells) {
        PolyMesh mesh = Sample.of("ghosts", "a.vtu", vtu(mark + " 0")).read(folder);
        assertThat(mesh.cellArray("mu")).hasSize(cells).endsWith(4);
    }

    @Test
    void thePiecesOfAPvtuAreOneBody() {
        String index = "<VTKFile type='PUnstructuredGrid'><PUnstructuredGrid><Piece Source='p/0.vtu'/>"
                + "<Piece Source='p\\1.vtu'/></PUnstructuredGrid></VTKFile>";
        Sample first = Sample.of("pieces", "a.pvtu", index.getBytes(UTF_8)).with("p/0.vtu", vtu("0 1"));
        first.assertRefused(folder, "1.vtu is missing");
        PolyMesh mesh = first.with("p/1.vtu", vtu("1 0")).read(folder);
        assertThat(mesh.bodyCount()).isOne();
        assertThat(mesh.cellArray("mu")).containsExactly(3, 4);
    }

    @Test
    void bytesWrittenAsColoursAreACellArray() {
        assertThat(legacy("COLOR_SCALARS mu 1\n0 0 0.00392157 0.392157\n").cellArray("mu"))
                .containsExactly(1, 100);
    }

    @Test
    void aNegativeLabelIsAReversedSurfaceUnlessItStandsForNoGroup() {
        String labels = "SCALARS CellEntityIds int 1\nLOOKUP_TABLE default\n";
        assertThat(legacy(labels + "-3 3 9 9\n").boundaryFaces("3")).hasSize(2);
        assertThat(legacy(labels + "-1 1 9 9\n").boundaryFaces("1")).hasSize(2);
        assertThat(legacy(labels + "-1 1 -1 -1\n").boundaryFaces("1")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aValueOnEitherCopyOfACellIsKept(int copy) {
        String text = "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n$EndNodes\n"
                + "$Elements\n2\n1 4 2 7 1 1 2 3 4\n2 4 2 8 1 1 2 3 4\n$EndElements\n"
                + "$ElementData\n1\n\"mu\"\n0\n3\n0\n1\n1\n" + copy + " 5\n$EndElementData\n";
        PolyMesh mesh = Sample.of("copies", "a.msh", text.getBytes(UTF_8)).read(folder);
        assertThat(mesh.cellArray("mu")).containsExactly(5);
        assertThat(mesh.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "a.unv, -1, gmsh",
        "a.med, HDF, cell_tags",
        "a.txt, MeshVersionFormatted, Medit",
        "a.inp, **, cell_sets",
        "a.msh, (0, fluent3DMeshToFoam"
    })
    void otherFormatsGetTheirConversion(String name, String start, String advice) {
        Sample.of(name, name, start.getBytes(UTF_8)).assertRefused(folder, "is not read", advice);
    }
}
