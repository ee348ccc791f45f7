package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vemstokes.mesh.Vector3;

/** A face of a leaf that no smaller leaf divides, across an axis. */
record Square(Node corner, int axis, int size) {
    /**
     * The fluid in a connected part of a square.
     *
     * @param node one of its nodes
     * @param corners counter-clockwise round the axis
     */
    record Part(Square square, Node node, List<Corner> corners) {}

    /** Corner 0 to 3, counter-clockwise round the axis. */
    Node corner(int number) {
        return corner.plus((axis + 1) % 3, number == 1 || number == 2 ? size : 0)
                .plus((axis + 2) % 3, number >= 2 ? size : 0);
    }

    Node centre() {
        return corner.between(corner(2));
    }

    private List<Node> ring(Octree tree) {
        List<Node> ring = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            Node from = corner(i);
            Node to = corner((i + 1) % 4);
            ring.add(from);
            if (tree.isDivided(i < 2 ? from : to, (axis + 1 + i % 2) % 3, size)) {
                ring.add(from.between(to));
            }
        }
        return ring;
    }

    List<Part> cut(Octree tree, Wall wall) {
        List<Node> ring = ring(tree);
        int solid = IntStream.range(0, ring.size())
                .filter(i -> !wall.isFluid(ring.get(i)))
                .findFirst()
                .orElse(-1);
        Function<Node, Corner> at = node -> new Corner(node, tree.lattice.point(node), Corner.NO_GROUP, Vector3.ZERO);
        if (solid < 0) {
            return List.of(new Part(this, corner, ring.stream().map(at).toList()));
        }
        Collections.rotate(ring, -solid);
        // Each run of fluid nodes, from the crossing before it to the one after it.
        List<List<Corner>> runs = new ArrayList<>();
        for (int i = 1; i <= ring.size(); i++) {
            Node last = ring.get(i - 1);
            Node node = ring.get(i % ring.size());
            if (wall.isFluid(node)) {
                if (!wall.isFluid(last)) {
                    runs.add(new ArrayList<>(List.of(wall.crossing(node, last))));
                }
                runs.get(runs.size() - 1).add(at.apply(node));
            } else if (wall.isFluid(last)) {
                runs.get(runs.size() - 1).add(wall.crossing(last, node));
            }
        }
        boolean joined = runs.size() > 1 && wall.joins(centre());
        addCreases(runs, joined, wall);
        return (joined ? List.of(runs.stream().flatMap(List::stream).toList()) : runs)
                .stream()
                        .map(corners -> new Part(
                                this, Objects.requireNonNull(corners.get(1).name()), corners))
                        .toList();
    }

    /** Two walls in one square get no creases if those would make them cross. */
    private void addCreases(List<List<Corner>> runs, boolean joined, Wall wall) {
        List<List<Vector3>> paths = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Corner from = runs.get(i).get(runs.get(i).size() - 1);
            Corner to = runs.get(joined ? (i + 1) % runs.size() : i).get(0);
            paths.add(wall.crease(from, to, this)
                    .map(crease -> List.of(from.point(), crease, to.point()))
                    .orElse(List.of(from.point(), to.point())));
        }
        boolean apart = paths.size() < 2 || !cross(paths.get(0), paths.get(1));
        for (int i = 0; i < runs.size() && apart; i++) {
            if (paths.get(i).size() == 3) {
                runs.get(i)
                        .add(new Corner(
                                centre().plus((axis + 1) % 3, i), paths.get(i).get(1), Corner.CREASE, Vector3.ZERO));
            }
        }
    }

    private boolean cross(List<Vector3> one, List<Vector3> other) {
        return IntStream.range(1, one.size())
                .anyMatch(i -> IntStream.range(1, other.size())
                        .anyMatch(j -> parts(one.get(i - 1), one.get(i), other.get(j - 1), other.get(j))
                                && parts(other.get(j - 1), other.get(j), one.get(i - 1), one.get(i))));
    }

    /** Whether the line through two points has two others on different sides. */
    private boolean parts(Vector3 from, Vector3 to, Vector3 one, Vector3 other) {
        Vector3 line = to.minus(from);
        return (line.cross(one.minus(from)).get(axis) > 0)
                != (line.cross(other.minus(from)).get(axis) > 0);
    }
}
