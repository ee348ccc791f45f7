package org.vemstokes.mesh;

/** The shape that a solve gives to a mesh's boundary; see {@link PolyMesh#withWalls}. */
public enum Walls {
    /** The faces as they are. */
    FLAT,

    /** Through the middle nodes of a second-order mesh's edges. */
    CURVED,

    /** Rounded wherever the faces look like the facets of a smooth surface. Sharp edges and planes stay. */
    SMOOTH
}
