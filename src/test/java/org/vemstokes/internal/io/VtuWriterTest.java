package org.vemstokes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

class VtuWriterTest {
    @TempDir
    Path folder;

    @Test
    void aMeshOfSeveralBlocksComesBackTheSameWithOutwardFaces() {
        // 32,768 doubles fill a compressed block exactly; the other arrays end in a partial one.
        for (PolyMesh mesh : List.of(Meshes.cube(32), Meshes.octa(3))) {
            double[] values = new Random(1).doubles(mesh.cellCount()).toArray();
            VtuField velocity = new VtuField("velocity", 3, new double[3 * mesh.vertexCount()]);
            Path file = folder.resolve("mesh.vtu");
            VtuWriter.write(file, mesh, List.of(velocity), List.of(new VtuField("p", 1, values)));
            PolyMesh back = Meshes.read(file);
            assertThat(back.faceCount()).isEqualTo(mesh.faceCount());
            assertThat(IntStream.range(0, mesh.cellCount()))
                    .allMatch(cell -> Math.abs(back.cellVolume(cell) / mesh.cellVolume(cell) - 1) < 1e-12);
            assertThat(IntStream.range(0, mesh.vertexCount()))
                    .allMatch(vertex -> back.vertex(vertex).equals(mesh.vertex(vertex)));
            assertThat(back.cellArray("p")).isEqualTo(values);
            assertThat(back.notices()).isEmpty();
        }
    }

    @Test
    void convertingKeepsCellArrays() {
        Path file = folder.resolve("house.vtu");
        Meshes.writeVtu(GmshSamples.version2(null, false).read(folder), file);
        House.assertCells(Meshes.read(file));
        assertThat(Meshes.read(file).cellArray("viscosity")).containsExactly(House.VISCOSITY);
    }

    @Test
    void standardCellsAreWrittenAsSuchEvenWithWarpedFaces() throws IOException {
        Path file = folder.resolve("house.vtu");
        for (double lift : new double[] {0, 0.1}) {
            MeshBuilder builder = PolyMesh.builder();
            Arrays.stream(House.POINTS).forEach(at -> builder.addVertex(at[0], at[1], at[2] + lift * at[0] * at[1]));
            IntStream.of(0, 1, 3).forEach(cell -> builder.addPolyhedron(House.FACES[cell]));
            PolyMesh mesh = builder.build();
            Meshes.writeVtu(mesh, file);
            assertThat(Files.readString(file)).doesNotContain("faceoffsets", "NumberOfComponents=\"1\"");
            PolyMesh back = Meshes.read(file);
            assertThat(back.faceCount()).isEqualTo(mesh.faceCount());
            assertThat(back.volume()).isCloseTo(mesh.volume(), within(1e-14));
            assertThat(back.notices()).noneMatch(notice -> notice.contains("orientation"));
        }
    }

    /** Versions of VTK disagree on the order of a wedge's corners. */
    @Test
    void aMeshWithAPrismIsWrittenAsPolyhedra() throws IOException {
        MeshBuilder builder = PolyMesh.builder();
        Arrays.stream(House.POINTS).forEach(at -> builder.addVertex(at[0], at[1], at[2]));
        Arrays.stream(House.FACES).forEach(builder::addPolyhedron);
        Path file = folder.resolve("house.vtu");
        Meshes.writeVtu(builder.build(), file);
        assertThat(Files.readString(file)).contains("faceoffsets");
        House.assertCells(Meshes.read(file));
        assertThat(Meshes.read(file).notices()).isEmpty();
    }

    @Test
    void namesAreEscaped() {
        String name = "<µ> & \"入口\" 'a'\t\n";
        Path file = folder.resolve("names.vtu");
        VtuWriter.write(file, Meshes.cube(1), List.of(), List.of(new VtuField(name + (char) 1, 1, new double[1])));
        assertThat(Meshes.read(file).cellArrays()).containsExactly(name + (char) 0xfffd);
    }

    @Test
    void aFieldOfTheWrongSizeWritesNothing() {
        List<VtuField> field = List.of(new VtuField("p", 1, new double[7]));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VtuWriter.write(folder.resolve("a.vtu"), Meshes.cube(1), field, List.of()));
        assertThat(folder).isEmptyDirectory();
    }
}
