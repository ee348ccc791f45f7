package org.vemstokes.internal.io;

import java.util.Arrays;
import org.vemstokes.mesh.PolyMesh;

/** Recognises the polyhedra that are tetrahedra, pyramids, prisms or hexahedra, and puts their corners in VTK's order. */
final class StandardCells {
    private static final int[] NONE = {};

    private StandardCells() {}

    /** VTK's number for the standard cell with so many corners. */
    static byte type(int corners) {
        return (byte) (corners == 4 ? 10 : corners == 5 ? 14 : corners == 6 ? 13 : 12);
    }

    /** The corners of a standard cell, and none for any other. */
    static int[] corners(PolyMesh mesh, int cell) {
        int faces = mesh.cellSize(cell);
        int triangles = 0;
        for (int i = 0; i < faces; i++) {
            int size = mesh.faceSize(mesh.cellFace(cell, i));
            if (size > 4) {
                return NONE;
            }
            triangles += size == 3 ? 1 : 0;
        }
        boolean tetrahedron = faces == 4 && triangles == 4;
        boolean pyramid = faces == 5 && triangles == 4;
        boolean prism = faces == 5 && triangles == 2;
        if (!tetrahedron && !pyramid && !prism && !(faces == 6 && triangles == 0)) {
            return NONE;
        }
        int sides = tetrahedron || prism ? 3 : 4;
        // The base faces the rest of the cell, except in VTK's wedge.
        int[] base = base(mesh, cell, sides, prism);
        int[] corners = Arrays.copyOf(base, tetrahedron || pyramid ? sides + 1 : 2 * sides);
        for (int i = sides; i < corners.length; i++) {
            corners[i] = above(mesh, cell, base, base[i - sides]);
        }
        int[] sorted = corners.clone();
        Arrays.sort(sorted);
        return Arrays.equals(sorted, VtuWriter.vertices(mesh, cell)) ? corners : NONE;
    }

    private static int[] base(PolyMesh mesh, int cell, int sides, boolean outward) {
        int i = 0;
        while (mesh.faceSize(mesh.cellFace(cell, i)) != sides) {
            i++;
        }
        int face = mesh.cellFace(cell, i);
        boolean forward = (mesh.faceOwner(face) == cell) == outward;
        int[] base = new int[sides];
        Arrays.setAll(base, j -> mesh.faceVertex(face, forward ? j : sides - 1 - j));
        return base;
    }

    /** The other end of an edge that leaves the base at a corner, or -1. */
    private static int above(PolyMesh mesh, int cell, int[] base, int corner) {
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            for (int j = 0; j < mesh.faceSize(face); j++) {
                int edge = mesh.faceEdge(face, j);
                int first = mesh.edgeVertex(edge, 0);
                int second = mesh.edgeVertex(edge, 1);
                int other = first == corner ? second : second == corner ? first : -1;
                if (other >= 0 && Arrays.stream(base).noneMatch(vertex -> vertex == other)) {
                    return other;
                }
            }
        }
        return -1;
    }
}
