package org.vemstokes.mesh;

import java.util.List;
import java.util.Optional;

/**
 * The geometry that a mesh was fitted to. A solve takes the faces of such a mesh as they are, counts their distance from the true walls in
 * its error bars, and asks here for a finer mesh. Methods may be called from several threads.
 */
public interface MeshSource {
    /** Returns how far the true wall lies beyond a point along a unit normal out of the fluid, or 0 if it is not within reach. */
    double gap(Vector3 point, Vector3 normal, double reach);

    /**
     * Returns a mesh with the same boundary groups and a source of its own, which is finer at these places. If there is none, a solve splits
     * the cells that it has.
     */
    Optional<PolyMesh> finer(List<Vector3> places);
}
