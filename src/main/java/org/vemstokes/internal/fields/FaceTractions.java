package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The mean traction on each boundary face. What the reactions add to the stress on a wall swings from face to face, so
 * like faces even that part out across their edges. No group's force changes.
 */
final class FaceTractions {
    private static final double ALIGNED = Math.cos(Math.toRadians(40));
    private static final double CONTRAST = 2;

    private final FlowData data;
    private final PolyMesh mesh;
    private final Vector3[] forces;
    private final Vector3[] corrections;
    private final BitSet[] groups;

    /** From the force on each of these faces, and the part of it that the stress does not show. */
    FaceTractions(FlowData data, int[] faces, Vector3[] forces, Vector3[] corrections) {
        this.data = data;
        this.mesh = data.mesh();
        this.forces = forces;
        this.corrections = corrections;
        this.groups = new BitSet[mesh.faceCount()];

        Arrays.stream(data.boundaryFaces()).forEach(face -> groups[face] = new BitSet());
        for (int group = 0; group < mesh.boundaryGroups().size(); group++) {
            for (int face : mesh.boundaryFaces(mesh.boundaryGroups().get(group))) {
                groups[face].set(group);
            }
        }
        Map<Integer, Integer> faceAtEdge = new HashMap<>();
        for (int face : faces) {
            for (int i = 0; i < mesh.faceSize(face) && data.condition(face).kind() == Condition.Kind.ALL; i++) {
                Integer other = faceAtEdge.putIfAbsent(mesh.faceEdge(face, i), face);
                if (other != null && areAlike(face, other)) {
                    evenOut(face, other);
                }
            }
        }
    }

    Vector3 of(int face) {
        return forces[face].times(1 / mesh.faceArea(face));
    }

    private boolean areAlike(int one, int other) {
        double ratio = data.viscosity()[mesh.faceOwner(one)] / data.viscosity()[mesh.faceOwner(other)];
        return groups[one].equals(groups[other])
                && mesh.faceNormal(one).dot(mesh.faceNormal(other)) > ALIGNED
                && Math.max(ratio, 1 / ratio) < CONTRAST;
    }

    /** Each face puts one edge's part of its correction into a pool, which they share by area. */
    private void evenOut(int one, int other) {
        double area = mesh.faceArea(one) / mesh.faceSize(one);
        double share = area / (area + mesh.faceArea(other) / mesh.faceSize(other));
        Vector3 own = corrections[one].times(1.0 / mesh.faceSize(one));
        Vector3 gain = own.plus(corrections[other].times(1.0 / mesh.faceSize(other)))
                .times(share)
                .minus(own);
        forces[one] = forces[one].plus(gain);
        forces[other] = forces[other].minus(gain);
    }
}
