package org.vemstokes.internal.cut;

import java.util.List;
import java.util.Optional;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.Vector3;

/** What cuts the cubes of a lattice. Every answer depends on its arguments alone, so cubes that share a square cut it alike. */
interface Wall {
    boolean isFluid(Node node);

    /** Where the wall crosses an edge. */
    Corner crossing(Node inside, Node outside);

    /** Whether the fluid joins two opposite corners of a square, whose others are solid. */
    boolean joins(Node centre);

    /** Where a sharp edge passes through a square, between two crossings. Seen against the axis, the fluid is on the left. */
    Optional<Vector3> crease(Corner from, Corner to, Square square);

    /** The facets that close a loop on a cube's surface. */
    List<Facet> close(List<Corner> loop, Box cube);
}
