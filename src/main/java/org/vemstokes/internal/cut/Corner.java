package org.vemstokes.internal.cut;

import org.jspecify.annotations.Nullable;
import org.vemstokes.mesh.Vector3;

/**
 * A vertex of a cut cell.
 *
 * @param name the node that other cubes know it by: itself, or the middle of the edge or square that it lies in; none if it lies within a cube
 * @param group that of the wall where it crosses an edge, or {@link #NO_GROUP} or {@link #CREASE}
 * @param normal the wall's there
 */
record Corner(@Nullable Node name, Vector3 point, int group, Vector3 normal) {
    static final int NO_GROUP = -1;
    static final int CREASE = -2;

    static Corner within(Vector3 point) {
        return new Corner(null, point, NO_GROUP, Vector3.ZERO);
    }
}
