package org.vemstokes.internal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Recognises the polyhedra that are tetrahedra, pyramids or hexahedra, and puts their corners in VTK's order.
 * Prisms stay polyhedra: VTK 9.7 reversed the order of its wedge, so none is right in it and in earlier versions.
 */
final class StandardCells {
    private static final int[] NONE = {};
    private static final int FAN = 4;
    /** A fan's centre is the mean of its corners within this share of a spoke, or else within rounding. */
    private static final double CENTRED = 1e-9;

    private StandardCells() {}

    /** VTK's number for the standard cell with so many corners. */
    static byte type(int corners) {
        return (byte) (corners == 4 ? 10 : corners == 5 ? 14 : 12);
    }

    /** The corners of a standard cell, and none for any other. */
    static int[] corners(PolyMesh mesh, int cell) {
        List<int[]> faces = wholeFaces(mesh, cell);
        int triangles = 0;
        for (int[] face : faces) {
            if (face.length > 4) {
                return NONE;
            }
            triangles += face.length == 3 ? 1 : 0;
        }
        boolean tetrahedron = faces.size() == 4 && triangles == 4;
        boolean pyramid = faces.size() == 5 && triangles == 4;
        if (!tetrahedron && !pyramid && !(faces.size() == 6 && triangles == 0)) {
            return NONE;
        }
        int sides = tetrahedron ? 3 : 4;
        int[] base =
                faces.stream().filter(face -> face.length == sides).findFirst().orElseThrow();
        int[] corners = new int[tetrahedron || pyramid ? sides + 1 : 2 * sides];
        for (int i = 0; i < corners.length; i++) {
            // The base faces the rest of the cell.
            corners[i] = i < sides ? base[sides - 1 - i] : above(faces, base, corners[i - sides]);
            if (corners[i] < 0 || indexOf(corners, corners[i]) < i) {
                return NONE;
            }
        }
        return corners;
    }

    /** A cell's outward faces, with each warped quadrilateral whole again. A reader splits it as before. */
    private static List<int[]> wholeFaces(PolyMesh mesh, int cell) {
        List<int[]> faces = new ArrayList<>();
        int i = 0;
        while (i < mesh.cellSize(cell)) {
            int face = mesh.cellFace(cell, i);
            int[] rim = i + FAN <= mesh.cellSize(cell) ? rimOfFan(mesh, cell, i) : NONE;
            int[] loop = new int[rim.length > 0 ? FAN : mesh.faceSize(face)];
            for (int j = 0; j < loop.length; j++) {
                int at = mesh.faceOwner(face) == cell ? j : loop.length - 1 - j;
                loop[j] = rim.length > 0 ? rim[at] : mesh.faceVertex(face, at);
            }
            faces.add(loop);
            i += rim.length > 0 ? FAN : 1;
        }
        return faces;
    }

    /** The corners of the warped quadrilateral that a cell's faces from the {@code first} were split from, or none. */
    private static int[] rimOfFan(PolyMesh mesh, int cell, int first) {
        int face = mesh.cellFace(cell, first);
        int[] rim = new int[FAN];
        int[] following = new int[FAN];
        // The centre was added after the corners, so it has the highest number.
        int centre = Math.max(mesh.faceVertex(face, 0), Math.max(mesh.faceVertex(face, 1), mesh.faceVertex(face, 2)));
        for (int i = 0; i < FAN; i++) {
            int piece = mesh.cellFace(cell, first + i);
            int[] triangle = {mesh.faceVertex(piece, 0), mesh.faceVertex(piece, 1), mesh.faceVertex(piece, 2)};
            int at = indexOf(triangle, centre);
            if (at < 0
                    || mesh.faceSize(piece) != 3
                    || mesh.faceOwner(piece) != mesh.faceOwner(face)
                    || mesh.faceNeighbour(piece) != mesh.faceNeighbour(face)) {
                return NONE;
            }
            rim[i] = triangle[(at + 1) % 3];
            following[(i + 1) % FAN] = triangle[(at + 2) % 3];
        }
        Vector3 middle = mesh.vertex(centre);
        Vector3 spokes = Vector3.ZERO;
        for (int corner : rim) {
            spokes = spokes.plus(mesh.vertex(corner).minus(middle));
        }
        double tolerance = CENTRED * mesh.vertex(rim[0]).minus(middle).norm() + 16 * Math.ulp(middle.norm());
        return Arrays.equals(rim, following) && spokes.norm() <= tolerance ? rim : NONE;
    }

    /** The other end of an edge that leaves the base at a corner, or -1. */
    private static int above(List<int[]> faces, int[] base, int corner) {
        for (int[] face : faces) {
            int at = indexOf(face, corner);
            if (at >= 0 && indexOf(base, face[(at + 1) % face.length]) < 0) {
                return face[(at + 1) % face.length];
            }
        }
        return -1;
    }

    private static int indexOf(int[] vertices, int vertex) {
        for (int i = 0; i < vertices.length; i++) {
            if (vertices[i] == vertex) {
                return i;
            }
        }
        return -1;
    }
}
