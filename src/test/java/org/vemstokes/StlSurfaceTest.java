package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Surfaces as exporters write them. Flat walls and straight edges are cut exactly, so volumes are known to rounding. */
class StlSurfaceTest {
    private static final String CUBE = Surfaces.text("", Surfaces.cube(0, 0, 0, 1));

    @TempDir
    Path folder;

    private PolyMesh mesh(String text) {
        return FluidShape.inside(Surfaces.write(folder, text)).withCellSize(0.3).mesh();
    }

    private PolyMesh mesh(List<Vector3[]> triangles) {
        return mesh(Surfaces.text("", triangles));
    }

    private static List<Vector3[]> both(List<Vector3[]> one, List<Vector3[]> other) {
        return Stream.concat(one.stream(), other.stream()).toList();
    }

    static Stream<String> formsOfTheCube() {
        return Stream.of(
                CUBE,
                CUBE.replace("\n", "\r\n"),
                CUBE.replace("\n", "\r"),
                CUBE.replace("\n", " "),
                CUBE.toUpperCase(Locale.ROOT),
                "\uFEFF\n  " + CUBE.replace(" ", " \t ").replace("\n", "\n\n").strip(),
                CUBE.replace("normal 0 0 0", "normal -nan(ind) 1.#QNAN NaN"),
                CUBE.replace("1.0", "+1.000000E+000").replace(" 0.0", " -0."));
    }

    @ParameterizedTest
    @MethodSource("formsOfTheCube")
    void textReadsTheSameWithOtherLineEndsCaseAndSpacing(String text) {
        PolyMesh mesh = mesh(text);
        assertThat(mesh.boundaryGroups()).containsExactly("wall");
        assertThat(mesh.volume()).isCloseTo(1, within(1e-9));
        assertThat(mesh.notices()).isEmpty();
    }

    @Test
    void aBinaryFileMayBeginWithSolidAndNeedsNoCellSize() {
        PolyMesh mesh = Meshes.read(Surfaces.write(folder, Surfaces.binary(Surfaces.cube(0, 0, 0, 2))));
        assertThat(mesh.volume()).isCloseTo(8, within(1e-9));
        assertThat(mesh.notices()).containsExactly("Chose the cell size 0.25 from the narrowest passage.");
    }

    @Test
    void repeatedFlippedAndDegenerateTrianglesAndRoundedPointsChangeNothing() {
        List<Vector3[]> triangles = Surfaces.cube(0, 0, 0, 1);
        Vector3[] first = triangles.get(0);
        Vector3 middle = first[0].plus(first[1]).times(0.5);
        triangles.set(0, new Vector3[] {first[0], middle, first[2]});
        triangles.add(new Vector3[] {first[1], middle, first[2]});
        triangles.add(triangles.get(5));
        triangles.add(new Vector3[] {first[0], first[0], first[2]});
        triangles.get(8)[1] = triangles.get(8)[1].plus(Vector3.of(1e-7, 0, 0));
        assertThat(mesh(triangles).volume()).isCloseTo(1, within(1e-6));
    }

    @Test
    void shellsMayLieApartWithinEachOtherOrSideBySide() {
        assertThat(mesh(both(Surfaces.cube(0, 0, 0, 1), Surfaces.cube(2, 0, 0, 1)))
                        .bodyCount())
                .isEqualTo(2);
        assertThat(mesh(both(Surfaces.cube(0, 0, 0, 2), Surfaces.cube(0.65, 0.65, 0.65, 0.7)))
                        .volume())
                .isCloseTo(8 - 0.343, within(1e-6));
        PolyMesh touching = mesh(both(Surfaces.cube(0, 0, 0, 1), Surfaces.cube(1, 0, 0, 1)));
        assertThat(touching.bodyCount()).isEqualTo(1);
        assertThat(touching.volume()).isCloseTo(2, within(1e-9));
    }

    @Test
    void namedSolidsAreGroupsAndAnOnlySolidIsTheWallToo() {
        List<Vector3[]> cube = Surfaces.cube(0, 0, 0, 1);
        PolyMesh mesh =
                mesh(Surfaces.text("left half", cube.subList(0, 1)) + Surfaces.text("rest", cube.subList(1, 12)));
        assertThat(mesh.boundaryGroups()).containsExactly("left half", "rest");
        assertThat(mesh.boundaryArea("left half")).isCloseTo(0.5, withinPercentage(2));
        assertThat(mesh(Surfaces.text("part", cube)).boundaryGroups()).containsExactly("part", "wall");
    }

    @Test
    void theEndsOfAnAnnulusAreRings() {
        Vector3 axis = Vector3.of(2, 0.4, 0.3);
        PolyMesh mesh = mesh(both(Surfaces.tube(axis, 1.5, 64), Surfaces.tube(axis, 0.7, 48)));
        assertThat(mesh.boundaryGroups()).containsExactly("wall", "opening1", "opening2");
        assertThat(mesh.boundaryArea("opening1")).isCloseTo(Math.PI * (2.25 - 0.49), withinPercentage(1));
        assertThat(Math.abs(mesh.boundaryNormal("opening2").dot(axis))).isCloseTo(axis.norm(), withinPercentage(0.01));
    }

    @Test
    void inABoxTheFluidIsOutsideAndAPillarMayEndOnItsSides() {
        Path pillar = Surfaces.write(folder, Surfaces.binary(Surfaces.tube(Vector3.of(0, 0, 0.3), 0.4, 96)));
        PolyMesh mesh = FluidShape.around(pillar, Vector3.of(-1, -1, 0), Vector3.of(1, 1, 0.3))
                .withCellSize(0.15)
                .mesh();
        assertThat(mesh.volume()).isCloseTo(0.3 * (4 - Math.PI * 0.16), withinPercentage(0.02));
        assertThat(mesh.boundaryFaces("opening1")).isEmpty();
        assertThat(mesh.boundaryArea("xmin")).isCloseTo(0.6, within(1e-12));
    }

    @Test
    void aLeakAndACrossingAreRefusedWithTheirPlaces() {
        assertThatThrownBy(() -> mesh(Surfaces.cube(5, 5, 5, 1).subList(1, 12)))
                .hasMessageContainingAll("part.stl", "leaks at (5.0, 5.");
        List<Vector3[]> torn = Surfaces.cube(5, 5, 5, 1);
        torn.removeIf(triangle -> Arrays.asList(triangle).contains(Vector3.of(5, 5, 5)));
        assertThatThrownBy(() -> mesh(torn)).hasMessageContainingAll("leaks at", "not flat");
        assertThatThrownBy(() -> mesh(both(Surfaces.cube(0, 0, 0, 1), Surfaces.cube(0.5, 0.5, 0.5, 1))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("crosses itself at (");
    }

    @Test
    void emptyAndTruncatedFilesAreRefused() {
        assertThatThrownBy(() -> mesh("")).hasMessageContaining("empty");
        assertThatThrownBy(() -> mesh("solid a\nendsolid a\n")).hasMessageContaining("no triangle");
        for (int length = 7; length < CUBE.length() - 3; length += 37) {
            String cut = CUBE.substring(0, length);
            assertThatThrownBy(() -> mesh(cut))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageMatching("(?s).*(truncated|ends).*");
        }
        Path binary = Surfaces.write(folder, Arrays.copyOf(Surfaces.binary(Surfaces.cube(0, 0, 0, 1)), 500));
        assertThatThrownBy(() -> Meshes.read(binary)).hasMessageContainingAll("truncated", "12 triangles", "holds 8");
    }

    @Test
    void aCellSizeThatWouldNotFitIsRefused() {
        assertThatThrownBy(() -> FluidShape.inside(Surfaces.write(folder, CUBE))
                        .withCellSize(1e-4)
                        .mesh())
                .isInstanceOf(InsufficientMemoryException.class)
                .hasMessageContainingAll("1.0e+12 cells", "--cell-size");
    }
}
