package org.vemstokes.internal.io.vtk;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vemstokes.mesh.CellShape;

/** The families of VTK's cell types. At any order a cell's corners are its first points. */
enum CellType {
    POINT_OR_LINE(1, 0, null),
    TRIANGLE(2, 3, null),
    QUADRILATERAL(2, 4, null),
    PIXEL(2, 4, null),
    POLYGON(2, 3, null),
    QUADRATIC_POLYGON(2, 6, null),
    TRIANGLE_STRIP(2, 3, null),
    TETRAHEDRON(3, 4, CellShape.TETRAHEDRON),
    PYRAMID(3, 5, CellShape.PYRAMID),
    WEDGE(3, 6, CellShape.PRISM),
    HEXAHEDRON(3, 8, CellShape.HEXAHEDRON),
    VOXEL(3, 8, CellShape.HEXAHEDRON),
    PENTAGONAL_PRISM(3, 10, null),
    HEXAGONAL_PRISM(3, 12, null),
    POLYHEDRON(3, 0, null);

    final int dimension;
    final int leastPoints;
    final @Nullable CellShape shape;

    CellType(int dimension, int leastPoints, @Nullable CellShape shape) {
        this.dimension = dimension;
        this.leastPoints = leastPoints;
        this.shape = shape;
    }

    static @Nullable CellType of(int number) {
        return switch (number) {
            case 0, 1, 2, 3, 4, 21, 35, 68, 75 -> POINT_OR_LINE;
            case 5, 22, 34, 69, 76 -> TRIANGLE;
            case 9, 23, 28, 30, 70, 77 -> QUADRILATERAL;
            case 8 -> PIXEL;
            case 7 -> POLYGON;
            case 36 -> QUADRATIC_POLYGON;
            case 6 -> TRIANGLE_STRIP;
            case 10, 24, 71, 78 -> TETRAHEDRON;
            case 14, 27, 37, 74, 81 -> PYRAMID;
            case 13, 26, 31, 32, 73, 80 -> WEDGE;
            case 12, 25, 29, 33, 72, 79 -> HEXAHEDRON;
            case 11 -> VOXEL;
            case 15 -> PENTAGONAL_PRISM;
            case 16 -> HEXAGONAL_PRISM;
            case 42 -> POLYHEDRON;
            default -> null;
        };
    }

    /** Whether a cell of this family, with that type number, can have so many points. */
    boolean allows(int number, int points) {
        return switch (number) {
            case 5, 8, 9, 10, 11, 12, 13, 15, 16 -> points == leastPoints;
            case 14 -> points == 5 || points == 13 || points == 14; // Gmsh gives quadratic pyramids the linear type.
            case 24 -> points == 10;
            case 25 -> points == 20;
            case 26 -> points == 15;
            case 27 -> points == 13;
            case 29 -> points == 27;
            case 31 -> points == 12;
            case 32 -> points == 18;
            case 33 -> points == 24;
            case 37 -> points == 19;
            default -> points >= leastPoints;
        };
    }

    /** See {@link EdgeMiddles#add}. */
    static String edges(int number, int points) {
        return switch (number) {
            case 24, 71 -> points == 10 ? "01 12 20 03 13 23" : "";
            case 27, 37 -> "01 12 23 30 04 14 24 34";
            case 26, 32 -> "01 12 20 34 45 53 03 14 25";
            case 31 -> "01 12 20 34 45 53";
            case 25, 29, 33 -> "01 12 23 30 45 56 67 74 04 15 26 37";
            default -> "";
        };
    }

    /** The corners among a cell's points; a pixel's and a voxel's are put in the order of the general shape. */
    int[] corners(int[] points) {
        return switch (this) {
            case PIXEL -> new int[] {points[0], points[1], points[3], points[2]};
            case VOXEL ->
                new int[] {points[0], points[1], points[3], points[2], points[4], points[5], points[7], points[6]};
            case POLYGON -> points;
            case QUADRATIC_POLYGON -> Arrays.copyOf(points, points.length / 2);
            default -> points.length == leastPoints ? points : Arrays.copyOf(points, leastPoints);
        };
    }

    /** The faces of a prism given by its base and then its top. */
    static int[][] prismFaces(int[] points) {
        int sides = points.length / 2;
        int[][] faces = new int[sides + 2][];
        for (int i = 0; i < sides; i++) {
            int next = (i + 1) % sides;
            faces[i] = new int[] {points[i], points[next], points[sides + next], points[sides + i]};
        }
        faces[sides] = new int[sides];
        Arrays.setAll(faces[sides], i -> points[sides - 1 - i]);
        faces[sides + 1] = Arrays.copyOfRange(points, sides, 2 * sides);
        return faces;
    }
}
