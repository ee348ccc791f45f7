package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** The faces of all cut cells, each once, with numbered vertices. */
final class CutFaces {
    static final List<String> SIDES = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");
    static final int NONE = -1;

    /** The leaves whose squares are kept at one time. */
    private static final int BATCH = 1 << 13;

    final List<Vector3> points = new ArrayList<>();
    final IntRows.Builder loops = new IntRows.Builder();

    /** By face, the cell that it runs round, and the other or {@link #NONE}. */
    final IntList cells = new IntList();

    /** By face: one of the {@link #SIDES}, then the wall's groups; or {@link #NONE}. */
    final IntList groups = new IntList();

    /** By cell, its volume and that of its cube. */
    final List<double[]> volumes = new ArrayList<>();

    private final Map<Node, Integer> vertices = new HashMap<>();

    /** The faces that wait for their second cell. */
    private final Map<List<Node>, Integer> open = new HashMap<>();

    CutFaces(Octree tree, Wall wall, Parallel parallel) {
        List<Cube> leaves = tree.leaves();
        for (int from = 0; from < leaves.size(); from += BATCH) {
            List<Cube> some = leaves.subList(from, Math.min(leaves.size(), from + BATCH));
            Wall remembering = new RememberingWall(wall);
            Map<Square, List<Square.Part>> cuts = new ConcurrentHashMap<>();
            List<List<CutCell>> results = new ArrayList<>(Collections.nCopies(some.size(), List.of()));
            parallel.forEach(
                    some.size(),
                    32,
                    i -> results.set(
                            i,
                            CutCell.of(
                                    some.get(i),
                                    tree,
                                    remembering,
                                    square -> cuts.computeIfAbsent(square, key -> key.cut(tree, remembering)))));
            for (int i = 0; i < some.size(); i++) {
                for (CutCell cell : results.get(i)) {
                    add(cell, tree.lattice);
                    double cube = tree.lattice.box(some.get(i)).volume();
                    volumes.add(new double[] {cell.walls().isEmpty() ? cube : cell.volume(), cube});
                }
            }
        }
        if (!open.isEmpty()) {
            throw new InvalidInputException("the shape cannot be cut near "
                    + Box.text(points.get(loops.view().get(Collections.min(open.values()), 0)))
                    + ": it gives different answers for the same point");
        }
    }

    private void add(CutCell cell, Lattice lattice) {
        Map<Vector3, Integer> own = new HashMap<>();
        for (int i = 0; i < cell.parts().size(); i++) {
            Square square = cell.parts().get(i).square();
            Facet side = cell.sides().get(i);
            int place = square.corner().get(square.axis());
            List<Node> name = List.of(square.centre(), cell.parts().get(i).node());
            Integer known = open.remove(name);
            if (known != null) {
                cells.set(2 * known + 1, volumes.size());
            } else if (place == 0 || place == lattice.end(square.axis())) {
                add(side, side.group(), own);
            } else {
                open.put(name, add(side, NONE, own));
            }
        }
        cell.walls().forEach(facet -> add(facet, SIDES.size() + facet.group(), own));
    }

    private int add(Facet facet, int group, Map<Vector3, Integer> own) {
        for (Corner corner : facet.corners()) {
            Node name = corner.name();
            loops.add(
                    name == null
                            ? own.computeIfAbsent(corner.point(), this::number)
                            : vertices.computeIfAbsent(name, fresh -> number(corner.point())));
        }
        cells.add(volumes.size());
        cells.add(NONE);
        groups.add(group);
        return loops.endRow();
    }

    private int number(Vector3 point) {
        points.add(point);
        return points.size() - 1;
    }

    double area(int face) {
        int[] loop = loops.view().row(face);
        return new Facet(
                        Arrays.stream(loop)
                                .mapToObj(points::get)
                                .map(Corner::within)
                                .toList(),
                        NONE)
                .area()
                .norm();
    }

    /** Asks about each node and edge once. */
    private record RememberingWall(Wall wall, Map<Node, Boolean> nodes, Map<Node, Corner> edges) implements Wall {
        RememberingWall(Wall wall) {
            this(wall, new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
        }

        @Override
        public boolean isFluid(Node node) {
            return nodes.computeIfAbsent(node, wall::isFluid);
        }

        @Override
        public Corner crossing(Node inside, Node outside) {
            return edges.computeIfAbsent(inside.between(outside), middle -> wall.crossing(inside, outside));
        }

        @Override
        public boolean joins(Node centre) {
            return wall.joins(centre);
        }

        @Override
        public Optional<Vector3> crease(Corner from, Corner to, Square square) {
            return wall.crease(from, to, square);
        }

        @Override
        public List<Facet> close(List<Corner> loop, Box cube) {
            return wall.close(loop, cube);
        }
    }
}
