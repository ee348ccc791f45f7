package org.vemstokes.internal.cut;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.collections.Keys;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/** The cut cells, once each sliver has joined the neighbour that shares most area with it. */
final class MergedCells {
    /** A sliver has less than this share of its cube's volume. */
    private static final double SLIVER = 0.05;

    private final CutFaces faces;
    private final boolean dropsSpecks;
    private final IntRows loops;
    private final DisjointSets merged;

    /** By cell that stands for its set: the places in {@link CutFaces#cells} of its faces. */
    private final int[][] sides;

    private final double[] volumes;

    MergedCells(CutFaces faces, boolean dropsSpecks) {
        this.dropsSpecks = dropsSpecks;
        this.faces = faces;
        this.loops = faces.loops.view();
        int count = faces.volumes.size();
        this.merged = new DisjointSets(count);
        this.sides = Buckets.byKey(faces.cells.size(), count, faces.cells::get);
        this.volumes = faces.volumes.stream().mapToDouble(volume -> volume[0]).toArray();
        List<Integer> slivers = IntStream.range(0, count)
                .filter(this::isSliver)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> volumes[cell]))
                .toList();
        // A sliver may have joined another, which has had its turn.
        for (int pass = 0; pass < 3; pass++) {
            slivers.stream()
                    .filter(cell -> merged.root(cell) == cell && isSliver(cell))
                    .forEach(this::merge);
        }
    }

    private boolean isSliver(int cell) {
        return volumes[cell] < SLIVER * faces.volumes.get(cell)[1];
    }

    private int beyond(int side) {
        int cell = faces.cells.get(side ^ 1);
        return cell == CutFaces.NONE ? cell : merged.root(cell);
    }

    private void merge(int cell) {
        Map<Integer, Double> shared = new TreeMap<>();
        for (int side : sides[cell]) {
            if (beyond(side) != CutFaces.NONE) {
                shared.merge(beyond(side), faces.area(side / 2), Double::sum);
            }
        }
        List<Integer> neighbours = shared.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        for (int other : neighbours) {
            int[] union = IntStream.concat(Arrays.stream(sides[other]), Arrays.stream(sides[cell]))
                    .filter(side -> beyond(side) != cell && beyond(side) != other)
                    .toArray();
            if (isManifold(union)) {
                merged.join(other, cell);
                sides[other] = union;
                volumes[other] += volumes[cell];
                return;
            }
        }
    }

    private boolean isManifold(int[] union) {
        Map<Long, Integer> uses = new HashMap<>();
        for (int side : union) {
            int[] loop = loops.row(side / 2);
            for (int i = 0; i < loop.length; i++) {
                if (uses.merge(Keys.ofPair(loop[i], loop[(i + 1) % loop.length]), 1, Integer::sum) > 2) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A speck is a sliver with nothing but wall round it, such as one node in a crevice gives. */
    private boolean isSpeck(int cell) {
        return dropsSpecks
                && volumes[cell] < faces.volumes.get(cell)[1]
                && Arrays.stream(sides[cell]).allMatch(side -> faces.groups.get(side / 2) >= CutFaces.SIDES.size());
    }

    /** Adds the cells, and returns how many they are. The names are by group: several, or none. */
    int addTo(MeshBuilder builder, IntFunction<List<String>> names) {
        int[] numbers = new int[faces.points.size()];
        Arrays.fill(numbers, -1);
        int count = 0;
        for (int cell = 0; cell < sides.length; cell++) {
            if (merged.root(cell) == cell && !isSpeck(cell)) {
                int[][] polyhedron = new int[sides[cell].length][];
                for (int i = 0; i < polyhedron.length; i++) {
                    int side = sides[cell][i];
                    polyhedron[i] = outward(side, numbers, builder);
                    int group = faces.groups.get(side / 2);
                    for (String name : group == CutFaces.NONE ? List.<String>of() : names.apply(group)) {
                        builder.addBoundaryFace(name, polyhedron[i]);
                    }
                }
                count = builder.addPolyhedron(polyhedron) + 1;
            }
        }
        return count;
    }

    private int[] outward(int side, int[] numbers, MeshBuilder builder) {
        int[] loop = new int[loops.size(side / 2)];
        for (int i = 0; i < loop.length; i++) {
            int vertex = loops.get(side / 2, side % 2 == 0 ? i : loop.length - 1 - i);
            if (numbers[vertex] < 0) {
                Vector3 point = faces.points.get(vertex);
                numbers[vertex] = builder.addVertex(point.x(), point.y(), point.z());
            }
            loop[i] = numbers[vertex];
        }
        return loop;
    }
}
