package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.mesh.Vector3;

/**
 * Cuts a cell, given as its faces in any direction, into smaller ones. A tetrahedron, a prism and a hexahedron give eight of their kind, and
 * a pyramid six and four tetrahedra. Any other cell gives the cones from its centroid to its faces.
 */
record CellSplitting(Skeleton skeleton) {
    /** Nothing if the cell is none of those four. */
    List<int[][]> standard(int[][] faces) {
        long triangles = Arrays.stream(faces).filter(face -> face.length == 3).count();
        long quadrilaterals =
                Arrays.stream(faces).filter(face -> face.length == 4).count();
        int[] vertices =
                Arrays.stream(faces).flatMapToInt(Arrays::stream).distinct().toArray();
        boolean simple = Arrays.stream(vertices)
                .allMatch(vertex -> Arrays.stream(faces)
                                .filter(face -> Loop.has(face, vertex))
                                .count()
                        == 3);
        if (triangles + quadrilaterals < faces.length) {
            return List.of();
        }
        if (faces.length == 4 && triangles == 4) {
            return ofTetrahedron(vertices);
        }
        if (faces.length == 5 && triangles == 4) {
            int[] base = first(faces, 4);
            return ofPyramid(
                    base,
                    Arrays.stream(vertices)
                            .filter(vertex -> !Loop.has(base, vertex))
                            .findFirst()
                            .orElseThrow());
        }
        if (simple && ((faces.length == 5 && triangles == 2) || (faces.length == 6 && triangles == 0))) {
            int[] base = first(faces, faces.length - 2);
            return ofColumn(
                    base,
                    Arrays.stream(base)
                            .map(corner -> above(faces, base, corner))
                            .toArray());
        }
        return List.of();
    }

    /** The faces must run counter-clockwise from outside. Nothing if the apex does not see them all. */
    List<int[][]> cones(int[][] faces, Vector3 apex) {
        for (int[] face : faces) {
            Vector3 mean = Loop.mean(face, skeleton::point);
            for (int i = 0; i < face.length; i++) {
                Vector3 corner = skeleton.point(face[i]).minus(mean);
                Vector3 next = skeleton.point(Loop.at(face, i + 1)).minus(mean);
                if (!(corner.cross(next).dot(mean.minus(apex))
                        > 1e-6 * corner.norm() * next.norm() * mean.minus(apex).norm())) {
                    return List.of();
                }
            }
        }
        int top = skeleton.add(apex);
        // Two cones match only if both or neither halve the edge that they share.
        boolean whole = Arrays.stream(faces).allMatch(face -> face.length <= 4);
        return Arrays.stream(faces)
                .flatMap(face -> whole ? Stream.of(face) : skeleton.parts(face).stream())
                .map(base -> cone(base, top))
                .toList();
    }

    private static int[] first(int[][] faces, int size) {
        return Arrays.stream(faces)
                .filter(face -> face.length == size)
                .findFirst()
                .orElseThrow();
    }

    private static int above(int[][] faces, int[] base, int corner) {
        return Arrays.stream(faces)
                .flatMapToInt(face -> IntStream.range(0, face.length)
                        .filter(i -> face[i] == corner)
                        .flatMap(i -> IntStream.of(Loop.at(face, i + 1), Loop.at(face, i - 1))))
                .filter(vertex -> !Loop.has(base, vertex))
                .findFirst()
                .orElseThrow();
    }

    static int[][] cone(int[] base, int apex) {
        return Stream.concat(Stream.of(base), IntStream.range(0, base.length).mapToObj(i ->
                        new int[] {base[i], Loop.at(base, i + 1), apex}))
                .toArray(int[][]::new);
    }

    private static int[][] column(int[] base, int[] top) {
        return Stream.concat(
                        Stream.of(base, top), IntStream.range(0, base.length).mapToObj(i -> side(base, top, i)))
                .toArray(int[][]::new);
    }

    private static int[] side(int[] base, int[] top, int i) {
        return new int[] {Loop.at(base, i), Loop.at(base, i + 1), Loop.at(top, i + 1), Loop.at(top, i)};
    }

    private int middle(int a, int b) {
        return skeleton.middle(a, b);
    }

    /** The inner octahedron is cut along its shortest diagonal, which keeps the shapes from degenerating (Zhang, 1995). */
    private List<int[][]> ofTetrahedron(int[] v) {
        Arrays.stream(cone(Arrays.copyOf(v, 3), v[3])).forEach(skeleton::split);
        List<int[][]> cells = new ArrayList<>();
        for (int k = 0; k < 4; k++) {
            cells.add(cone(new int[] {middle(v[k], v[k ^ 1]), middle(v[k], v[k ^ 2]), middle(v[k], v[k ^ 3])}, v[k]));
        }
        int[] w = Stream.of(v, new int[] {v[0], v[2], v[3], v[1]}, new int[] {v[0], v[3], v[1], v[2]})
                .min(Comparator.comparingDouble(t -> skeleton.point(middle(t[0], t[1]))
                        .minus(skeleton.point(middle(t[2], t[3])))
                        .norm()))
                .orElseThrow();
        int[] ring = {w[0], w[2], w[1], w[3]};
        Vector3 bulge =
                skeleton.bulge(w[0], w[1]).plus(skeleton.bulge(w[2], w[3])).times(-1);
        for (int i = 0; i < 4; i++) {
            bulge = bulge.plus(skeleton.bulge(ring[i], Loop.at(ring, i + 1)));
            cells.add(cone(
                    new int[] {
                        middle(ring[i], Loop.at(ring, i + 1)), middle(ring[i], Loop.at(ring, i - 1)), middle(w[0], w[1])
                    },
                    middle(w[2], w[3])));
        }
        skeleton.bend(middle(w[0], w[1]), middle(w[2], w[3]), bulge.times(0.25));
        return cells;
    }

    private List<int[][]> ofPyramid(int[] base, int apex) {
        Arrays.stream(cone(base, apex)).forEach(skeleton::split);
        int centre = skeleton.split(base);
        int[] ring = Arrays.stream(base).map(corner -> middle(corner, apex)).toArray();
        List<int[][]> cells = new ArrayList<>(List.of(cone(ring, apex), cone(ring, centre)));
        for (int i = 0; i < 4; i++) {
            cells.add(cone(skeleton.parts(base).get(i), ring[i]));
            cells.add(cone(new int[] {ring[i], Loop.at(ring, i + 1), centre}, middle(base[i], Loop.at(base, i + 1))));
        }
        return cells;
    }

    /** A prism or a hexahedron is cut along a face halfway up, and that is split like its ends. */
    private List<int[][]> ofColumn(int[] base, int[] top) {
        int[] ring = IntStream.range(0, base.length)
                .map(i -> middle(base[i], top[i]))
                .toArray();
        for (int i = 0; i < base.length; i++) {
            int centre = skeleton.split(side(base, top, i));
            skeleton.halveAt(ring[i], centre, Loop.at(ring, i + 1));
        }
        if (base.length == 4) {
            skeleton.bendThrough(skeleton.split(base), skeleton.split(ring), skeleton.split(top));
        }
        List<int[]> between = skeleton.parts(ring);
        List<int[][]> cells = new ArrayList<>();
        for (int[] end : List.of(base, top)) {
            List<int[]> parts = skeleton.parts(end);
            IntStream.range(0, 4).forEach(i -> cells.add(column(parts.get(i), between.get(i))));
        }
        return cells;
    }
}
