package org.vemstokes.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** Each format's middle nodes go to the edges that its manual draws them on. */
class SecondOrderCellsTest {
    private static final String TETRAHEDRON = "000 200 020 002";
    private static final String PYRAMID = "000 200 220 020 002";
    private static final String PRISM = "000 200 020 002 202 022";
    private static final String HEXAHEDRON = "000 200 220 020 002 202 222 022";

    @TempDir
    Path folder;

    /** The format, its number for the cell, and the nodes' places, a digit for each coordinate. */
    static Stream<String> cells() {
        return Stream.of(
                "msh 11 " + TETRAHEDRON + " 100 110 010 001 011 101",
                "msh 19 " + PYRAMID + " 100 010 001 210 101 120 111 011",
                "msh 18 " + PRISM + " 100 010 001 110 201 021 102 012 112",
                "msh 17 " + HEXAHEDRON + " 100 010 001 210 201 120 221 021 102 012 212 122",
                "vtk 24 " + TETRAHEDRON + " 100 110 010 001 101 011",
                "vtk 27 " + PYRAMID + " 100 210 120 010 001 101 111 011",
                "vtk 26 " + PRISM + " 100 110 010 102 112 012 001 201 021",
                "vtk 25 " + HEXAHEDRON + " 100 210 120 010 102 212 122 012 001 201 221 021");
    }

    /** A quadratic map, which bends an edge d by {@code -|d|^2 / 4} times the direction. */
    private static final Vector3 BEND = Vector3.of(0.01, 0.02, 0.03);

    private static Vector3 bent(String digits) {
        Vector3 place = Vector3.of(digits.charAt(0) - '0', digits.charAt(1) - '0', digits.charAt(2) - '0');
        return place.plus(BEND.times(place.dot(place)));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void everyEdgeGetsItsOwnCurve(String cell) throws IOException {
        List<String> words = List.of(cell.split(" ", -1));
        List<String> nodes = words.subList(2, words.size());
        boolean gmsh = words.get(0).equals("msh");
        StringBuilder points = new StringBuilder();
        StringBuilder numbers = new StringBuilder();
        for (int i = 0; i < nodes.size(); i++) {
            Vector3 point = bent(nodes.get(i));
            points.append(gmsh ? (i + 1) + " " : "").append(point.x() + " " + point.y() + " " + point.z() + "\n");
            numbers.append(" ").append(gmsh ? i + 1 : i);
        }
        String text = gmsh
                ? "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n%d\n%s$EndNodes\n$Elements\n1\n1 %s 0%s\n$EndElements\n"
                        .formatted(nodes.size(), points, words.get(1), numbers)
                : "# vtk DataFile Version 3.0\ncell\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS %d double\n%sCELLS 1 %d\n%d%s\nCELL_TYPES 1\n%s\n"
                        .formatted(nodes.size(), points, nodes.size() + 1, nodes.size(), numbers, words.get(1));
        PolyMesh mesh = Meshes.read(Files.writeString(folder.resolve("cell." + words.get(0)), text));

        int curved = 0;
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            Vector3 middle = mesh.vertex(mesh.edgeVertex(edge, 0))
                    .plus(mesh.vertex(mesh.edgeVertex(edge, 1)))
                    .times(0.5)
                    .plus(mesh.edgeBulge(edge));
            if (mesh.edgeBulge(edge).norm() > 0) {
                curved++;
                // A bulge is kept without its part along the edge, which is under a tenth here.
                assertThat(nodes).anyMatch(node -> bent(node).minus(middle).norm() < 0.1);
            }
        }
        assertThat(mesh.walls()).isEqualTo(Walls.CURVED);
        assertThat(curved)
                .isEqualTo(nodes.stream().filter(node -> node.contains("1")).count());
    }
}
