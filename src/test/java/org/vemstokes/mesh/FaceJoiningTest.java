package org.vemstokes.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.mesh.Octrees.hexahedra;
import static org.vemstokes.mesh.Octrees.stored;
import static org.vemstokes.mesh.Octrees.turned;
import static org.vemstokes.mesh.SampleMeshes.addCube;
import static org.vemstokes.mesh.SampleMeshes.assertValid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.Octrees.Leaf;

/** Faces in no group that lie on each other become interior, and contacts that stay get a warning. */
class FaceJoiningTest {
    private static final Leaf UNIT = new Leaf(Vector3.ZERO, 1);

    @ParameterizedTest
    @CsvSource({"double, true", "double, false", "single, true", "6, true", "6, false"})
    void aTurnedOctreeWithAnyLevelJumpBecomesOneBall(String precision, boolean sharePoints) {
        for (int seed = 0; seed < 4; seed++) {
            List<Leaf> leaves = Octrees.random(seed, 4, 0.15);
            PolyMesh mesh = hexahedra(leaves, p -> stored(turned(p), precision), sharePoints)
                    .build();

            assertThat(mesh.cellCount()).isEqualTo(leaves.size());
            assertThat(mesh.notices().get(0)).startsWith("Joined ");
            assertBall(mesh);
            assertThat(boundaryArea(mesh)).isCloseTo(6, within(1e-4));
        }
    }

    @Test
    void anOctreeWithSolidCellsKeepsTheUncoveredPartsOfItsFaces() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            List<Leaf> leaves = Octrees.random(seed, 4, 0.2).stream()
                    .filter(leaf -> random.nextInt(4) > 0)
                    .toList();
            PolyMesh mesh = hexahedra(leaves, Octrees::turned, true).build();

            assertValid(mesh);
            assertClosedCells(mesh);
            assertThat(mesh.warnings()).isEmpty();
            assertThat(boundaryArea(mesh)).isCloseTo(exposedArea(leaves), within(1e-12));
        }
    }

    @Test
    void aSmallCubeInTheMiddleOfALargeFaceLeavesNoFaceWithAHole() {
        PolyMesh mesh = hexahedra(List.of(UNIT, new Leaf(Vector3.of(1, 0.25, 0.5), 0.25)), p -> p, true)
                .build();

        assertValid(mesh);
        assertBall(mesh);
        assertThat(boundaryArea(mesh)).isCloseTo(6 + 4.0 / 16, within(1e-14));
    }

    @Test
    void hangingNodesOnWarpedFacesAreJoined() {
        PolyMesh mesh = hexahedra(
                        Octrees.random(1, 3, 0.2),
                        p -> p.plus(Vector3.of(p.y() * p.z(), p.z() * p.x(), p.x() * p.y())
                                .times(0.3)),
                        true)
                .build();

        assertValid(mesh);
        assertBall(mesh);
    }

    @Test
    void polyhedraWithPointsOfTheirOwnAreJoinedAgain() {
        PolyMesh source = Meshes.cvt(60);
        MeshBuilder builder = PolyMesh.builder();
        for (int cell = 0; cell < source.cellCount(); cell++) {
            Map<Integer, Integer> own = new HashMap<>();
            builder.addPolyhedron(Arrays.stream(SampleMeshes.loops(source, cell))
                    .map(loop -> Arrays.stream(loop)
                            .map(vertex -> own.computeIfAbsent(
                                    vertex,
                                    v -> builder.addVertex(
                                            source.coordinate(v, 0), source.coordinate(v, 1), source.coordinate(v, 2))))
                            .toArray())
                    .toArray(int[][]::new));
        }
        PolyMesh mesh = builder.build();

        assertValid(mesh);
        assertThat(mesh).hasToString(source.toString());
        assertThat(mesh.notices()).singleElement().asString().contains("Joined", "repeated points");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aQuadrilateralIsJoinedToTwoTriangles(double warp) {
        MeshBuilder builder = SampleMeshes.extruded(new double[] {0, 0, 1, 0, 1, 1, 0, 1}, warp);
        int apex = builder.addVertex(0.5, 0.5, 2);
        builder.addCell(CellShape.TETRAHEDRON, 1, 3, 5, apex);
        builder.addCell(CellShape.TETRAHEDRON, 1, 5, 7, apex);
        PolyMesh mesh = builder.build();

        assertValid(mesh);
        assertBall(mesh);
        assertThat(mesh.cellSize(0)).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aQuadrilateralThatItsSidesSplitDifferentlyIsJoined(double warp) {
        MeshBuilder builder = PolyMesh.builder()
                .addVertices(new double[] {0, 0, 0, 1, 0, 0, 1.3, 1, 0, 0, 1, warp, 0.5, 0.5, 1, 0.5, 0.5, -1});
        builder.addCell(CellShape.TETRAHEDRON, 0, 1, 2, 4);
        builder.addCell(CellShape.TETRAHEDRON, 0, 2, 3, 4);
        builder.addCell(CellShape.TETRAHEDRON, 0, 1, 3, 5);
        builder.addCell(CellShape.TETRAHEDRON, 1, 2, 3, 5);
        PolyMesh mesh = builder.build();

        assertValid(mesh);
        assertBall(mesh);
        assertThat(mesh.boundaryFaces("unnamed")).hasSize(8);
    }

    @Test
    void differentDiagonalsThatLieFurtherApartThanTheCellsAreThickGetAWarning() {
        MeshBuilder builder = PolyMesh.builder()
                .addVertices(new double[] {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0.2, 0.5, 0.5, 0.11, 0.5, 0.5, -0.01});
        builder.addCell(CellShape.TETRAHEDRON, 0, 1, 3, 4);
        builder.addCell(CellShape.TETRAHEDRON, 1, 2, 3, 4);
        builder.addCell(CellShape.TETRAHEDRON, 0, 1, 2, 5);
        builder.addCell(CellShape.TETRAHEDRON, 0, 2, 3, 5);

        assertThat(builder.build().warnings()).singleElement().asString().contains("not joined");
    }

    @Test
    void groupsKeepTheirFacesWhenPointsAreMerged() {
        MeshBuilder builder = PolyMesh.builder();
        addCube(builder, 0);
        addCube(builder, 1 + 1e-12);
        PolyMesh mesh = builder.addBoundaryFace("floor", 8, 9, 10, 11).build();

        assertBall(mesh);
        assertThat(mesh.vertexCount()).isEqualTo(12);
        assertThat(mesh.faceCentroid(mesh.boundaryFaces("floor")[0])
                        .minus(Vector3.of(1.5, 0.5, 0))
                        .norm())
                .isLessThan(1e-11);
        assertThat(mesh.withBoundaryGroup("all", (centroid, normal) -> true).boundaryFaces("unnamed"))
                .isEmpty();
    }

    @Test
    void aNamedFaceStaysApartWithAWarning() {
        MeshBuilder builder = PolyMesh.builder();
        addCube(builder, 0);
        addCube(builder, 1);
        PolyMesh mesh = builder.addBoundaryFace("plate", 1, 2, 6, 5).build();

        assertThat(mesh.bodyCount()).isEqualTo(2);
        assertThat(mesh.warnings()).singleElement().asString().contains("(1.0, 0.5, 0.5)", "out of their groups");
    }

    @Test
    void facesThatOnlyOverlapGetAWarningWithThePlace() {
        PolyMesh mesh = hexahedra(List.of(UNIT, new Leaf(Vector3.of(1, 0.75, 0.75), 0.5)), p -> p, true)
                .build();

        assertThat(mesh.bodyCount()).isEqualTo(2);
        assertThat(mesh.warnings()).singleElement().asString().contains("not joined", "(1.0, 1.0, 1.0)");
    }

    @Test
    void hangingNodesThatLeaveTheLargeFaceGetAWarning() {
        List<Leaf> leaves = new ArrayList<>(List.of(UNIT));
        IntStream.range(0, 4).forEach(i -> leaves.add(new Leaf(Vector3.of(1, 0.5 * (i & 1), 0.5 * (i >> 1)), 0.5)));
        PolyMesh mesh = hexahedra(leaves, p -> p.plus(Vector3.of(0.1 * p.y() * (1 - p.y()), 0, 0)), true)
                .build();

        assertThat(mesh.warnings()).singleElement().asString().contains("not joined");
    }

    @Test
    void neitherAThinPlateNorAThinGapIsAContact() {
        PolyMesh plate = hexahedra(List.of(UNIT, new Leaf(Vector3.of(1.001, 0, 0), 1)), Octrees::turned, true)
                .build();
        PolyMesh gap = SampleMeshes.mapped(Meshes.cube(3), p -> turned(Vector3.of(p.x(), p.y(), 1e-6 * p.z())));

        assertThat(plate.notices()).isEmpty();
        assertThat(gap.notices()).isEmpty();
    }

    /** Euler's formula fails if a face, an edge or a vertex is left twice, or a hanging node is missed. */
    private static void assertBall(PolyMesh mesh) {
        assertClosedCells(mesh);
        assertThat(mesh.warnings()).isEmpty();
        assertThat(mesh.bodyCount()).isEqualTo(1);
        assertThat(mesh.vertexCount() - mesh.edgeCount() + mesh.faceCount() - mesh.cellCount())
                .isEqualTo(1);
    }

    private static void assertClosedCells(PolyMesh mesh) {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            Map<Integer, Integer> passes = new HashMap<>();
            for (int f = 0; f < mesh.cellSize(cell); f++) {
                int face = mesh.cellFace(cell, f);
                IntStream.range(0, mesh.faceSize(face))
                        .forEach(i -> passes.merge(mesh.faceEdge(face, i), 1, Integer::sum));
            }
            assertThat(passes.values()).containsOnly(2);
        }
    }

    private static double boundaryArea(PolyMesh mesh) {
        return Arrays.stream(mesh.boundaryFaces("unnamed"))
                .mapToDouble(mesh::faceArea)
                .sum();
    }

    /** The area of all cubes, less what they cover of each other. */
    private static double exposedArea(List<Leaf> leaves) {
        double area = 0;
        for (Leaf a : leaves) {
            area += 6 * a.side() * a.side();
            for (Leaf b : leaves) {
                double[] common = IntStream.range(0, 3)
                        .mapToDouble(axis -> Math.min(
                                        a.corner().get(axis) + a.side(),
                                        b.corner().get(axis) + b.side())
                                - Math.max(a.corner().get(axis), b.corner().get(axis)))
                        .sorted()
                        .toArray();
                area -= common[0] == 0 ? common[1] * common[2] : 0;
            }
        }
        return area;
    }
}
