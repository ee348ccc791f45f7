package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.Meshes;
import org.vemstokes.VoxelImage;
import org.vemstokes.mesh.PolyMesh;

/** Which array of a VTK image is read, and which of its voxels. */
class VtiTest {
    private static final String CELLS = "0 5 0 4 0 3";
    private static final String POINTS = "0 4 0 3 0 2";
    private static final String PHASES = array("phase", 60, ImageSamples::value);

    @TempDir
    Path folder;

    private static String array(String name, int count, IntUnaryOperator value) {
        return "<DataArray type='UInt8' Name='" + name + "' format='ascii'>"
                + IntStream.range(0, count)
                        .mapToObj(i -> value.applyAsInt(i) + " ")
                        .collect(Collectors.joining()) + "</DataArray>";
    }

    private static Sample image(String extent, String data) {
        String text = "<VTKFile type='ImageData'><ImageData WholeExtent='" + extent + "' Spacing='1 1 1' Origin='"
                + (extent.equals(CELLS) ? "0 0 0" : ".5 .5 .5") + "'><Piece Extent='" + extent + "'>" + data
                + "</Piece></ImageData></VTKFile>";
        return Sample.of("vti", "a.vti", text.getBytes(UTF_8));
    }

    private static String bits() {
        byte[] bytes = new byte[4 + 8];
        bytes[0] = 8;
        for (int i = 0; i < 60; i++) {
            bytes[4 + i / 8] |= (byte) (ImageSamples.value(i) << (7 - i % 8));
        }
        return "<DataArray type='Bit' Name='mask' format='binary'>"
                + Base64.getEncoder().encodeToString(bytes) + "</DataArray>";
    }

    private static void assertPoresWithout(PolyMesh mesh, IntPredicate hidden) {
        assertThat(IntStream.range(0, mesh.cellCount())
                        .mapToObj(mesh::cellCentroid)
                        .mapToInt(at -> (int) at.x() + 5 * (int) at.y() + 20 * (int) at.z())
                        .toArray())
                .isEqualTo(IntStream.range(0, 60)
                        .filter(i -> ImageSamples.value(i) == 0 && !hidden.test(i))
                        .toArray());
    }

    @Test
    void theActiveArrayIsReadWhereverItIs() {
        String other = "<CellData>" + array("other", 24, i -> 0) + "</CellData>";
        PolyMesh mesh = image(
                        POINTS,
                        "<PointData Scalars='phase'>" + array("first", 60, i -> 0) + PHASES + "</PointData>" + other)
                .read(folder);
        ImageTest.assertWhole(mesh);
        assertThat(mesh.warnings()).isEmpty();
        image(
                        POINTS,
                        "<PointData Scalars='phase'>" + PHASES.replace("format", "NumberOfComponents='3' format")
                                + "</PointData>" + other)
                .assertRefused(folder, "'phase'", "active");
    }

    @Test
    void blankedCellsAreSolidAndDuplicatesAreNot() {
        int[] types = {0, 32, 1, 8, 33};
        String ghosts = array("vtkGhostType", 60, i -> types[i % 5]);
        assertPoresWithout(
                image(CELLS, "<CellData>" + ghosts + PHASES + "</CellData>").read(folder), i -> types[i % 5] > 1);
    }

    @Test
    void aBlankedPointHidesItsVoxelOrTheCellsAroundIt() {
        String ofPoints = "<PointData>" + PHASES + array("vtkGhostType", 60, i -> i % 3) + "</PointData>";
        assertPoresWithout(image(POINTS, ofPoints).read(folder), i -> i % 3 == 2);
        String corner =
                "<PointData>" + array("vtkGhostType", 120, i -> i == 2 + 6 * 2 + 30 * 2 ? 2 : 0) + "</PointData>";
        Path file = image(CELLS, corner + "<CellData>" + PHASES + "</CellData>").write(folder);
        IntPredicate around = i -> IntStream.of(i % 5, i / 5 % 4, i / 20).allMatch(n -> n == 1 || n == 2);
        assertPoresWithout(Meshes.read(file), around);
        assertPoresWithout(VoxelImage.of(file).withCrop(0, 2, 0, 4, 0, 3).mesh(), around.or(i -> i % 5 >= 2));
    }

    @Test
    void blankedCellsOfAnImageOfPointsAreDoubted() {
        String cells = "<CellData>" + array("vtkGhostType", 24, i -> 32) + "</CellData>";
        assertThat(image(POINTS, "<PointData>" + PHASES + "</PointData>" + cells)
                        .read(folder)
                        .warnings())
                .singleElement()
                .asString()
                .contains("blanked cells");
    }

    @Test
    void bitsAreRead() {
        for (String array : List.of(bits(), PHASES.replace("UInt8", "Bit"))) {
            Path file = image(CELLS, "<CellData>" + array + "</CellData>").write(folder);
            ImageTest.assertWhole(Meshes.read(file));
            ImageTest.assertPores(VoxelImage.of(file).withCrop(2, 5, 2, 4, 1, 3).mesh(), 0, 2, 5, 2, 4, 1, 3);
        }
    }

    @Test
    void bitsAreACellArrayOfAMeshToo() throws IOException {
        Path file = folder.resolve("mesh.vtu");
        String mask = Base64.getEncoder().encodeToString(new byte[] {1, 0, 0, 0, 0, 0, 0, 0, (byte) 0x80});
        String plain =
                "<VTKFile type='UnstructuredGrid' header_type='UInt64'><UnstructuredGrid><Piece NumberOfPoints='4' NumberOfCells='1'>"
                        + "<CellData><DataArray type='Bit' Name='mask' format='binary'>" + mask
                        + "</DataArray></CellData><Points>"
                        + array("Points", 12, i -> i > 0 && i % 4 == 3 ? 1 : 0) + "</Points><Cells>"
                        + array("connectivity", 4, i -> i)
                        + array("offsets", 1, i -> 4) + array("types", 1, i -> 10)
                        + "</Cells></Piece></UnstructuredGrid></VTKFile>";
        assertThat(Meshes.read(Files.writeString(file, plain)).cellArray("mask"))
                .containsExactly(1);
    }
}
