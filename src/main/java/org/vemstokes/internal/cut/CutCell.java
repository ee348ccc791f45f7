package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.mesh.Vector3;

/**
 * A connected part of the fluid in a cube.
 *
 * @param parts what it has of the cube's squares
 * @param sides the same, turned outward; their groups are 0 to 5, for the cube's sides
 */
record CutCell(List<Square.Part> parts, List<Facet> sides, List<Facet> walls) {
    /** The cells of a leaf. */
    static List<CutCell> of(Cube cube, Octree tree, Wall wall, Function<Square, List<Square.Part>> cuts) {
        List<Square.Part> parts = new ArrayList<>();
        List<Facet> sides = new ArrayList<>();
        for (int side = 0; side < 6; side++) {
            for (Square square : squares(cube, side, tree)) {
                for (Square.Part part : cuts.apply(square)) {
                    List<Corner> corners = new ArrayList<>(part.corners());
                    if (side % 2 == 0) {
                        Collections.reverse(corners);
                    }
                    parts.add(part);
                    sides.add(new Facet(corners, side));
                }
            }
        }
        List<CutCell> cells = new ArrayList<>();
        for (int[] members : connected(sides)) {
            List<Facet> own = Arrays.stream(members).mapToObj(sides::get).toList();
            cells.add(new CutCell(
                    Arrays.stream(members).mapToObj(parts::get).toList(),
                    own,
                    loops(own).stream()
                            .flatMap(loop -> wall.close(loop, tree.lattice.box(cube)).stream())
                            .toList()));
        }
        return cells;
    }

    private static List<Square> squares(Cube cube, int side, Octree tree) {
        int axis = side / 2;
        Square whole = new Square(cube.corner().plus(axis, side % 2 * cube.size()), axis, cube.size());
        return tree.isSplit(cube.beside(axis, 2 * (side % 2) - 1))
                ? IntStream.range(0, 4)
                        .mapToObj(i -> new Square(whole.corner().between(whole.corner(i)), axis, cube.size() / 2))
                        .toList()
                : List.of(whole);
    }

    private static int[][] connected(List<Facet> sides) {
        DisjointSets joined = new DisjointSets(sides.size());
        Map<Node, Integer> first = new HashMap<>();
        for (int i = 0; i < sides.size(); i++) {
            for (Corner corner : sides.get(i).corners()) {
                Integer other = first.putIfAbsent(corner.name(), i);
                joined.join(other == null ? i : other, i);
            }
        }
        int[] labels = new int[sides.size()];
        return Buckets.byKey(labels.length, joined.label(labels), i -> labels[i]);
    }

    /** The wall passes each of its edges the other way round than the side does. */
    private static List<List<Corner>> loops(List<Facet> sides) {
        Map<Node, Corner> next = new LinkedHashMap<>();
        for (Facet side : sides) {
            List<Corner> corners = side.corners();
            for (int i = 0; i < corners.size(); i++) {
                Corner from = corners.get((i + 1) % corners.size());
                if (from.group() != Corner.NO_GROUP && corners.get(i).group() != Corner.NO_GROUP) {
                    next.put(from.name(), corners.get(i));
                }
            }
        }
        List<List<Corner>> loops = new ArrayList<>();
        while (!next.isEmpty()) {
            List<Corner> loop = new ArrayList<>();
            for (Corner corner = next.remove(next.keySet().iterator().next());
                    corner != null;
                    corner = next.remove(corner.name())) {
                loop.add(corner);
            }
            loops.add(loop);
        }
        return loops;
    }

    double volume() {
        Vector3 anchor = sides.get(0).point(0);
        return Stream.concat(sides.stream(), walls.stream())
                .mapToDouble(facet -> facet.area().dot(facet.point(0).minus(anchor)) / 3)
                .sum();
    }
}
