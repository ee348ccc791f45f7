package org.vemstokes.internal.assembly;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Periods;
import org.vemstokes.internal.remesh.Pieces;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;

/**
 * What only the whole mesh can tell of a problem. Every rank works it out, from little more than the boundary, and drops
 * it once it has its {@link RankPart}.
 *
 * @param data the problem on the {@link #pieces}
 */
public record WholeDomain(
        Pieces pieces,
        FlowData data,
        List<PeriodicFaces> periods,
        PeriodicBodies bodies,
        List<RigidMotion> freeMotions) {
    public static WholeDomain of(FlowData problem, Scheme scheme, Consumer<String> warnings) {
        Pieces pieces = scheme.cutter().apply(problem);
        FlowData data = problem.on(
                pieces.mesh(),
                pieces.cells()::source,
                face -> pieces.mesh().faceNeighbour(face) < 0
                        ? problem.conditionOfFace()[pieces.faces().source(face)]
                        : -1,
                problem.conditions());
        List<PeriodicFaces> periods = Periods.of(data);
        PeriodicBodies bodies = new PeriodicBodies(pieces.mesh(), periods);
        return new WholeDomain(pieces, data, periods, bodies, RigidMotionCheck.find(data, periods, bodies, warnings));
    }

    /** The chosen pieces, and those that share a vertex with one of them, be it a period away. */
    MeshPart around(IntPredicate chosen) {
        PolyMesh mesh = pieces.mesh();
        BitSet vertices = new BitSet();
        IntStream.range(0, mesh.cellCount())
                .filter(chosen)
                .forEach(piece -> corners(mesh, piece).forEach(vertices::set));
        // A corner of the box has images beyond several periods.
        for (int known = -1; known < vertices.cardinality(); ) {
            known = vertices.cardinality();
            periods.forEach(pairs -> addImages(pairs, vertices));
        }
        return MeshPart.of(mesh, piece -> corners(mesh, piece).anyMatch(vertices::get));
    }

    private void addImages(PeriodicFaces pairs, BitSet vertices) {
        PolyMesh mesh = pieces.mesh();
        for (int i = 0; i < pairs.faces().length; i++) {
            for (int corner = 0, size = mesh.faceSize(pairs.faces()[i]); corner < size; corner++) {
                int vertex = mesh.faceVertex(pairs.faces()[i], corner);
                int image = mesh.faceVertex(pairs.images()[i], Math.floorMod(pairs.turns()[i] - corner, size));
                if (vertices.get(vertex) || vertices.get(image)) {
                    vertices.set(vertex);
                    vertices.set(image);
                }
            }
        }
    }

    /** A cell's vertices, each as often as it has faces there. */
    private static IntStream corners(PolyMesh mesh, int cell) {
        return IntStream.range(0, mesh.cellSize(cell)).mapMulti((f, sink) -> {
            int face = mesh.cellFace(cell, f);
            for (int i = 0; i < mesh.faceSize(face); i++) {
                sink.accept(mesh.faceVertex(face, i));
            }
        });
    }
}
