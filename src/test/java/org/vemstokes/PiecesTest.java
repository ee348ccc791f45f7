package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.internal.remesh.Cover;
import org.vemstokes.internal.remesh.Pieces;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The solver may work on any pieces that cover the user's cells, and the user sees only the cells. */
class PiecesTest {
    private static final PolyMesh COARSE = Meshes.cube(2);
    private static final PolyMesh FINE = Meshes.cube(4);

    private static int nearest(int count, IntFunction<Vector3> place, Vector3 point) {
        return IntStream.range(0, count)
                .boxed()
                .min(Comparator.comparingDouble(i -> place.apply(i).minus(point).norm()))
                .orElseThrow();
    }

    /** No cell, face or vertex of the fine mesh has the number of its source. */
    private static Pieces refined() {
        int[] cells = new int[FINE.cellCount()];
        int[] faces = new int[FINE.faceCount()];
        int[] vertices = new int[COARSE.vertexCount()];
        Arrays.setAll(cells, piece -> nearest(COARSE.cellCount(), COARSE::cellCentroid, FINE.cellCentroid(piece)));
        Arrays.setAll(
                faces,
                part -> FINE.faceNeighbour(part) >= 0
                        ? Cover.NONE
                        : nearest(COARSE.faceCount(), COARSE::faceCentroid, FINE.faceCentroid(part)));
        Arrays.setAll(vertices, vertex -> nearest(FINE.vertexCount(), FINE::vertex, COARSE.vertex(vertex)));
        return new Pieces(FINE, Cover.split(cells), Cover.split(faces), Cover.joined(vertices, FINE.vertexCount()));
    }

    private static StokesProblem duct(PolyMesh mesh) {
        return Flows.noSlipExcept(mesh, "xmin", "xmax")
                .viscosity((x, y, z) -> y < 0.5 ? 1 : 3)
                .force(Vector3.of(0, 0, -10))
                .flowRate("xmin", 1)
                .pressure("xmax", (x, y, z) -> -10 * z)
                .build();
    }

    @Test
    void refinedPiecesGiveTheFineMeshsFlowOnTheCoarseCells() {
        Settings settings = Flows.DIRECT.settings().copy();
        settings.cutter = mesh -> refined();
        StokesSolution flow = new StokesSolver(settings).solve(duct(COARSE));
        StokesSolution fine = Flows.DIRECT.solve(duct(FINE));

        assertThat(flow.report().cells()).isEqualTo(8);
        assertThat(flow.meanPressure("xmin")).isCloseTo(fine.meanPressure("xmin"), within(1e-9));
        for (int vertex = 0; vertex < COARSE.vertexCount(); vertex++) {
            Flows.assertClose(flow.vertexVelocity(vertex), Flows.atVertex(fine, COARSE.vertex(vertex)), 1e-10);
        }
        int[] pieces = refined().cells().parts(7);
        assertThat(flow.cellPressure(7))
                .isCloseTo(Arrays.stream(pieces).mapToDouble(fine::cellPressure).sum() / 8, within(1e-9));
        assertThat(flow.errorIndicator(7))
                .isCloseTo(
                        Arrays.stream(pieces).mapToDouble(fine::errorIndicator).sum(), within(1e-12));
        Vector3 byFaces = Arrays.stream(COARSE.boundaryFaces("ymax"))
                .mapToObj(face -> flow.traction(face).times(COARSE.faceArea(face)))
                .reduce(Vector3.ZERO, Vector3::plus);
        Flows.assertClose(byFaces, fine.force("ymax"), 1e-9);
    }

    @Test
    void severalCellsMayShareAPiece() {
        Cover blocks = Cover.joined(new int[] {1, 0, 1, Cover.NONE, 2}, 3);
        assertThat(blocks.parts(2)).containsExactly(1);
        assertThat(blocks.parts(3)).isEmpty();
        assertThat(blocks.source(1)).isZero();
        Cover withoutFirst = blocks.among(2, part -> part + 1, part -> part - 1);
        assertThat(IntStream.range(0, 5).map(withoutFirst::firstPart)).containsExactly(0, Cover.NONE, 0, Cover.NONE, 1);
    }
}
