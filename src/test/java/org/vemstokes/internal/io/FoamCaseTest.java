package org.vemstokes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.PolyMesh;

/** Cases with several meshes, made of boxes of one cell. */
class FoamCaseTest {
    @TempDir
    Path folder;

    private static String points(int from, int to) {
        return "((A 0 0) (B 0 0) (B 1 0) (A 1 0) (A 0 1) (B 0 1) (B 1 1) (A 1 1))"
                .replace("A", Integer.toString(from))
                .replace("B", Integer.toString(to));
    }

    /** A box between two values of x, with the name and type of the patch at each. */
    private static Sample box(Sample into, String instance, int from, int to, String left, String right) {
        String path = "case/" + instance + "/polyMesh/";
        String boundary = "(" + left + " nFaces 1; startFace 0;} " + right
                + " nFaces 1; startFace 1;} walls {nFaces 4; startFace 2;})";
        return into.with(path + "points", points(from, to).getBytes(UTF_8))
                .with(path + "faces", "((4 7 3 0) (1 2 6 5) (0 1 5 4) (2 3 7 6) (0 3 2 1) (4 5 6 7))".getBytes(UTF_8))
                .with(path + "owner", "6{0}".getBytes(UTF_8))
                .with(path + "neighbour", "()".getBytes(UTF_8))
                .with(path + "boundary", boundary.getBytes(UTF_8));
    }

    private static Sample whole() {
        return box(new Sample("case", "case", Map.of()), "constant", 0, 7, "inlet(1) {", "f(a(b))c{");
    }

    private static Sample decomposed() {
        Sample half = box(whole(), "processor0/constant", 0, 1, "inlet {", "to1 {type processor; neighbProcNo 1;");
        return box(half, "processor1/constant", 1, 3, "to0 {type processor; neighbProcNo 0;", "outlet {")
                .with("case/processor1/constant/polyMesh/cellZones", "(end(2) {cellLabels (0);})".getBytes(UTF_8));
    }

    private double volume(String path) {
        return Math.rint(Meshes.read(folder.resolve(path)).volume());
    }

    @Test
    void namesMayHoldParentheses() {
        assertThat(whole().read(folder).boundaryGroups()).containsExactly("inlet(1)", "f(a(b))c", "walls");
    }

    @Test
    void theProcessorsAreJoinedAndPreferredToTheBackgroundMesh() {
        PolyMesh mesh = decomposed().read(folder);
        assertThat(List.of(mesh.cellCount(), mesh.vertexCount(), mesh.bodyCount()))
                .containsExactly(2, 12, 1);
        assertThat(mesh.boundaryGroups()).containsExactlyInAnyOrder("inlet", "outlet", "walls");
        assertThat(mesh.regionCells("end(2)")).containsExactly(1);
        assertThat(mesh.warnings()).singleElement().asString().contains("2 cells of the processor folders");
        assertThat(volume("case/constant")).isEqualTo(7);
    }

    @Test
    void aCyclicPatchBetweenProcessorsStaysABoundary() {
        PolyMesh mesh = decomposed()
                .replace("inlet {", "round {type processorCyclic; neighbProcNo 1; referPatch left;")
                .read(folder);
        assertThat(mesh.boundaryFaces("left")).hasSize(1);
    }

    @Test
    void processorsThatAreMissingOrDoNotMatchAreRefused() {
        decomposed().replace("neighbProcNo 1", "neighbProcNo 2").assertRefused(folder, "processor2 is missing");
        decomposed()
                .with("case/processor1/constant/polyMesh/points", points(2, 3).getBytes(UTF_8))
                .assertRefused(folder, "'to1' do not match");
    }

    @Test
    void aTimeTakesEachFileFromTheLatestFolderThatHasIt() {
        box(whole(), "2", 0, 2, "a {", "b {")
                .with("case/0.5/polyMesh/points", points(0, 5).getBytes(UTF_8))
                .with("case/10/polyMesh/points", points(0, 10).getBytes(UTF_8))
                .with("case/11/U", new byte[0])
                .write(folder);
        assertThat(List.of(volume("case/0.5"), volume("case/10/polyMesh"), volume("case/11")))
                .containsExactly(5.0, 10.0, 10.0);
        assertThat(Meshes.read(folder.resolve("case/0.5")).boundaryGroups()).contains("inlet(1)");
        assertThat(Meshes.read(folder.resolve("case/10")).boundaryGroups()).contains("a");
    }

    @Test
    void aTimeMayExistInTheProcessorFoldersOnly() {
        decomposed()
                .with("case/processor0/1/polyMesh/points", points(0, 2).getBytes(UTF_8))
                .with("case/processor1/1/polyMesh/points", points(2, 9).getBytes(UTF_8))
                .write(folder);
        assertThat(volume("case/1")).isEqualTo(9);
    }
}
