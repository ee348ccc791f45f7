package org.vemstokes.vem;

import org.vemstokes.internal.arguments.Arguments;

/**
 * What one unknown of the velocity measures. Cells that share an unknown have equal records for it.
 *
 * @param kind the kind of functional
 * @param entity the number, in the mesh, of the vertex, edge, face or cell that it lies on
 * @param index its place among those of its kind and component there, from 0
 * @param component the Cartesian component that it measures, or -1 for the moments of a cell
 */
public record Unknown(Kind kind, int entity, int index, int component) {
    /** Refuses a null. */
    public Unknown {
        Arguments.require(kind, "kind");
    }

    /** The kinds of unknown. All are scaled like a velocity. */
    public enum Kind {
        /** The value at a vertex. */
        VERTEX_VALUE,
        /** The value at one of an edge's k-1 inner Gauss-Lobatto points, counted from its end 0. */
        EDGE_VALUE,
        /** The mean against one of a face's orthonormal polynomials up to degree k-2. The first is the plain mean. */
        FACE_MOMENT,
        /** The mean against one of a cell's orthonormal fields {@code x ^ p}, with p of degree up to k-3. */
        ROTATION_MOMENT,
        /** The divergence's mean against an orthonormal polynomial of degree 1 to k-1, times the cell's least spread. */
        DIVERGENCE_MOMENT
    }
}
