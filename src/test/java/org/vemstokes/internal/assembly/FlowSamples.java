package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Problems built below the front door. */
public final class FlowSamples {
    private FlowSamples() {}

    /** A force that is not a polynomial, in a box that is open at its top or closed. */
    public static FlowData stirred(PolyMesh mesh, boolean open) {
        int[] conditionOfFace = new int[mesh.faceCount()];
        Arrays.setAll(
                conditionOfFace,
                face -> mesh.faceNeighbour(face) >= 0
                        ? -1
                        : open && mesh.faceNormal(face).z() > 0.9 ? 1 : 0);
        return new FlowData(
                mesh,
                new Random(1).doubles(mesh.cellCount(), 1, 3).toArray(),
                (x, y, z) -> Vector3.of(Math.sin(3 * y), Math.exp(x * z), Math.cos(4 * x)),
                List.of(new Condition.NoSlip(), new Condition.Traction((x, y, z) -> Vector3.ZERO)),
                conditionOfFace);
    }
}
