package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;

/**
 * The parts of the fluid that have one level of pressure: the mesh's bodies, joined by periodic faces and by the groups
 * with a flow rate. A basin has the number of one of its bodies, so some numbers may be unused.
 */
public final class Basins {
    /**
     * A group with a flow rate or a resistance.
     *
     * @param faces those that are this rank's
     * @param firstFace the first of all, in the problem's mesh
     * @param takesRest whether its flux follows from the others', as that of one group in a closed basin does
     */
    public record Port(int[] faces, int firstFace, int basin, boolean takesRest) {
        public Condition.Port in(FlowData problem) {
            return (Condition.Port) problem.condition(firstFace);
        }
    }

    private final RankPart rankPart;
    private final int[] ofBody;
    private final boolean[] closed;
    private final List<Port> ports = new ArrayList<>();

    Basins(WholeDomain domain, RankPart rankPart) {
        FlowData data = domain.data();
        this.rankPart = rankPart;
        this.ofBody = new int[rankPart.bodyCount()];
        this.closed = new boolean[ofBody.length];
        PeriodicBodies bodies = domain.bodies();
        int[] boundary = data.boundaryFaces();
        List<int[]> groups = Arrays.stream(Buckets.byKey(
                        data.mesh().faceCount(),
                        data.conditions().size(),
                        face -> data.conditionOfFace()[face] >= 0 && data.condition(face) instanceof Condition.Port
                                ? data.conditionOfFace()[face]
                                : -1))
                .filter(faces -> faces.length > 0)
                .toList();
        DisjointSets joined = new DisjointSets(ofBody.length);
        groups.forEach(faces ->
                Arrays.stream(faces).forEach(face -> joined.join(bodies.ofFace(faces[0]), bodies.ofFace(face))));
        Arrays.setAll(ofBody, joined::root);
        Arrays.fill(closed, true);
        for (int face : boundary) {
            closed[ofBody[bodies.ofFace(face)]] &= !data.condition(face).isOpen();
        }
        boolean[] wanting = closed.clone();
        for (int i = groups.size() - 1; i >= 0; i--) {
            int[] faces = groups.get(i);
            int basin = ofBody[bodies.ofFace(faces[0])];
            int[] own = Arrays.stream(faces)
                    .map(rankPart.inWhole()::face)
                    .filter(face -> face >= 0 && rankPart.owns(rankPart.mesh().faceOwner(face)))
                    .toArray();
            ports.add(0, new Port(own, domain.pieces().faces().source(faces[0]), basin, wanting[basin]));
            wanting[basin] = false;
        }
    }

    /** One more than the largest number. */
    public int count() {
        return closed.length;
    }

    public int ofCell(int cell) {
        return ofBody[rankPart.bodyOf(cell)];
    }

    int ofFace(int face) {
        return ofCell(rankPart.mesh().faceOwner(face));
    }

    /** Whether all its boundary's fluxes are given, which leaves the level of its pressure open. */
    public boolean isClosed(int basin) {
        return closed[basin];
    }

    public List<Port> ports() {
        return ports;
    }
}
