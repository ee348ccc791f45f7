package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vemstokes.FlowState;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.remesh.WallShape;
import org.vemstokes.mesh.MeshPart;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/**
 * What flat facets cost between regions of different viscosity or drag, where they look like those of a smooth surface. Moving that surface by a gap
 * changes one flow's work on another by at most the gap times the work's density on both sides, times the coefficients' relative jump.
 */
public final class InterfaceErrors {
    /** This bound is about twice the change, which is worth a warning from 2%. */
    private static final double LARGE = 0.04;

    private final FlowData data;

    /** By face between two regions, its distance from the guessed surface. */
    private final Map<Integer, Double> gaps = new TreeMap<>();

    public InterfaceErrors(FlowData data) {
        this.data = data;
        PolyMesh mesh = data.mesh();
        int[] jumps = IntStream.range(0, mesh.regions().isEmpty() ? 0 : mesh.faceCount())
                .filter(face ->
                        mesh.faceNeighbour(face) >= 0 && differ(data, mesh.faceOwner(face), mesh.faceNeighbour(face)))
                .toArray();
        for (String region : jumps.length > 0 ? mesh.regions() : List.<String>of()) {
            BitSet inside = new BitSet();
            Arrays.stream(mesh.regionCells(region)).forEach(inside::set);
            int[] own = Arrays.stream(jumps)
                    .filter(face -> inside.get(mesh.faceOwner(face)) != inside.get(mesh.faceNeighbour(face)))
                    .toArray();
            if (own.length > 0) {
                MeshPart part = MeshPart.of(mesh, inside::get);
                WallShape.of(part.mesh())
                        .map(WallShape::gaps)
                        .ifPresent(ofPart -> Arrays.stream(own)
                                .filter(face -> ofPart[part.face(face)] != 0)
                                .forEach(face -> gaps.merge(face, Math.abs(ofPart[part.face(face)]), Math::max)));
            }
        }
    }

    private static boolean differ(FlowData data, int cell, int other) {
        return data.viscosity()[cell] != data.viscosity()[other] || data.drag(cell) != data.drag(other);
    }

    /** That change, over a unit for each flow. Every rank must ask. */
    public double work(DiscreteFlow one, DiscreteFlow other, double unit) {
        PolyMesh mesh = data.mesh();
        double sum = 0;
        for (Map.Entry<Integer, Double> gap : gaps.entrySet()) {
            int face = gap.getKey();
            int[] cells = {mesh.faceOwner(face), mesh.faceNeighbour(face)};
            for (int side = 0; side < 2; side++) {
                if (one.rankPart().ownsCell(cells[side])) {
                    int piece = one.rankPart().firstPiece(cells[side]);
                    Vector3 point = mesh.faceCentroid(face);
                    sum += gap.getValue()
                            * mesh.faceArea(face)
                            * density(one.state(piece, point), other.state(piece, point), cells[side], cells[1 - side])
                            / unit
                            / unit;
                }
            }
        }
        return one.rankPart().communicator().sum(sum);
    }

    private double density(FlowState u, FlowState z, int cell, int beyond) {
        double own = data.viscosity()[cell];
        return SampledErrors.difference(own, data.viscosity()[beyond])
                        * own
                        * Math.abs(SampledErrors.strain(u).contract(SampledErrors.strain(z)))
                        / 2
                + Math.max(0, data.drag(cell) - data.drag(beyond))
                        * Math.abs(u.velocity().dot(z.velocity()));
    }

    /** A warning if such facets were solved flat, and cost much. */
    static Optional<String> warning(SolvedPart solved) {
        InterfaceErrors errors =
                solved.data().mesh().walls() == Walls.CURVED ? null : new InterfaceErrors(solved.data());
        if (errors == null || errors.gaps.isEmpty()) {
            return Optional.empty();
        }
        DiscreteFlow flow = new DiscreteFlow(solved.solution());
        double share = errors.work(flow, flow, solved.indicator().norm());
        return share > LARGE
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "A surface between regions looks curved, and its flat facets change fluxes and forces by up to about %.0f%%. Unless they are meant, use a mesh of second order with curved walls.",
                        100 * share))
                : Optional.empty();
    }
}
