package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vemstokes.FlowState;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.remesh.WallShape;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * What flat facets cost between regions of different viscosity or drag, where they look like those of a smooth surface. Moving that surface by a gap
 * changes one flow's work on another by at most the gap times the work's density on both sides, times the coefficients' relative jump.
 */
public final class InterfaceErrors {
    private final PolyMesh mesh;

    /** By face between two regions, its distance from the guessed surface. */
    private final Map<Integer, Double> gaps = new TreeMap<>();

    public InterfaceErrors(FlowData data) {
        this.mesh = data.mesh();
        for (String region : mesh.regions()) {
            BitSet inside = new BitSet();
            Arrays.stream(mesh.regionCells(region)).forEach(inside::set);
            int[] jumps = IntStream.range(0, mesh.faceCount())
                    .filter(face -> mesh.faceNeighbour(face) >= 0
                            && inside.get(mesh.faceOwner(face)) != inside.get(mesh.faceNeighbour(face))
                            && differ(data, mesh.faceOwner(face), mesh.faceNeighbour(face)))
                    .toArray();
            if (jumps.length > 0) {
                MeshPart part = MeshPart.of(mesh, inside::get);
                WallShape.of(part.mesh())
                        .map(WallShape::gaps)
                        .ifPresent(ofPart -> Arrays.stream(jumps)
                                .filter(face -> ofPart[part.face(face)] != 0)
                                .forEach(face -> gaps.merge(face, Math.abs(ofPart[part.face(face)]), Math::max)));
            }
        }
    }

    private static boolean differ(FlowData data, int cell, int other) {
        return data.viscosity()[cell] != data.viscosity()[other] || data.drag(cell) != data.drag(other);
    }

    /** That change, for two whole flows. */
    public double work(DiscreteFlow one, DiscreteFlow other) {
        double sum = 0;
        for (Map.Entry<Integer, Double> gap : gaps.entrySet()) {
            int face = gap.getKey();
            int owner = one.rankPart().firstPiece(mesh.faceOwner(face));
            int neighbour = one.rankPart().firstPiece(mesh.faceNeighbour(face));
            Vector3 point = mesh.faceCentroid(face);
            sum += gap.getValue()
                    * mesh.faceArea(face)
                    * (density(one, other, owner, neighbour, point) + density(one, other, neighbour, owner, point));
        }
        return sum;
    }

    private static double density(DiscreteFlow one, DiscreteFlow other, int piece, int beyond, Vector3 point) {
        FlowData data = one.boundary.data();
        FlowState u = one.state(piece, point);
        FlowState z = other.state(piece, point);
        return SampledErrors.difference(data.viscosity()[piece], data.viscosity()[beyond])
                        * data.viscosity()[piece]
                        * Math.abs(SampledErrors.strain(u).contract(SampledErrors.strain(z)))
                        / 2
                + Math.max(0, data.drag(piece) - data.drag(beyond))
                        * Math.abs(u.velocity().dot(z.velocity()));
    }
}
