package org.vemstokes.mesh;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** Meshes of plain hexahedra that know nothing of their neighbours, and the maps that tests put them through. */
public final class Octrees {
    private Octrees() {}

    /** A cube by its lowest corner and its side. */
    public record Leaf(Vector3 corner, double side) {}

    /** The leaves of an unbalanced octree in the unit cube, with at least one of the deepest level. */
    public static List<Leaf> random(long seed, int depth, double share) {
        List<Leaf> leaves = new ArrayList<>();
        refine(new Leaf(Vector3.ZERO, 1), depth, true, share, new Random(seed), leaves);
        return leaves;
    }

    private static void refine(Leaf leaf, int depth, boolean must, double share, Random random, List<Leaf> leaves) {
        if (depth == 0 || !(must || random.nextDouble() < share)) {
            leaves.add(leaf);
            return;
        }
        int chosen = must ? random.nextInt(8) : -1;
        for (int child = 0; child < 8; child++) {
            Vector3 offset = Vector3.of(child & 1, (child >> 1) & 1, child >> 2).times(leaf.side / 2);
            refine(
                    new Leaf(leaf.corner.plus(offset), leaf.side / 2),
                    depth - 1,
                    child == chosen,
                    share,
                    random,
                    leaves);
        }
    }

    /** The leaves as hexahedra, which share their common corners or each have their own. */
    public static MeshBuilder hexahedra(List<Leaf> leaves, UnaryOperator<Vector3> map, boolean sharePoints) {
        MeshBuilder builder = PolyMesh.builder();
        Map<Vector3, Integer> known = new HashMap<>();
        for (Leaf leaf : leaves) {
            int[] corners = new int[8];
            for (int i = 0; i < 8; i++) {
                Vector3 offset = Vector3.of(((i + 1) >> 1) & 1, (i >> 1) & 1, i >> 2);
                corners[i] = known.computeIfAbsent(leaf.corner.plus(offset.times(leaf.side)), point -> {
                    Vector3 moved = map.apply(point);
                    return builder.addVertex(moved.x(), moved.y(), moved.z());
                });
            }
            builder.addCell(CellShape.HEXAHEDRON, corners);
            if (!sharePoints) {
                known.clear();
            }
        }
        return builder;
    }

    /** A rotation that leaves no face along the axes. */
    public static Vector3 turned(Vector3 p) {
        return Vector3.of(p.dot(Vector3.of(2, 3, 6)), p.dot(Vector3.of(6, 2, -3)), p.dot(Vector3.of(3, -6, 2)))
                .times(-1.0 / 7);
    }

    /** A point as a file stores it: in "double", in "single", or with a number of significant digits. */
    public static Vector3 stored(Vector3 p, String precision) {
        DoubleUnaryOperator store =
                switch (precision) {
                    case "double" -> value -> value;
                    case "single" -> value -> (float) value;
                    default ->
                        value -> new BigDecimal(value)
                                .round(new MathContext(Integer.parseInt(precision)))
                                .doubleValue();
                };
        return Vector3.of(store.applyAsDouble(p.x()), store.applyAsDouble(p.y()), store.applyAsDouble(p.z()));
    }
}
