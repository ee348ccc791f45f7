package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/**
 * A mesh whose cells are split round after round. A neighbour of a split cell becomes a polyhedron with more faces, and is itself split as the
 * cell that it was. New vertices lie on the curved walls that the first mesh follows.
 */
public final class Refinement {
    /** A mesh, with the cell of the first mesh that each cell is part of, the same for its boundary faces, and each cell's parent on the level before. */
    public record Level(PolyMesh mesh, int[] cells, int[] faces, int[] parents) {}

    record Leaf(int root, int[][] faces) {}

    private final PolyMesh first;
    private final Skeleton skeleton;
    private List<Leaf> leaves = new ArrayList<>();

    public Refinement(PolyMesh mesh, List<PeriodicFaces> periods) {
        this.first = mesh;
        Images images = new Images(mesh, periods);
        Optional<WallFit> fit = (mesh.walls() == Walls.FLAT ? Optional.<WallShape>empty() : WallShape.of(mesh))
                .map(shape -> new WallFit(shape, images));
        this.skeleton = new Skeleton(
                fit.map(walls -> walls.points)
                        .orElseGet(() -> IntStream.range(0, mesh.vertexCount())
                                .mapToObj(mesh::vertex)
                                .toArray(Vector3[]::new)),
                images);
        fit.ifPresent(walls -> IntStream.range(0, mesh.edgeCount())
                .forEach(
                        edge -> skeleton.bend(mesh.edgeVertex(edge, 0), mesh.edgeVertex(edge, 1), walls.bulges[edge])));
        Map<Integer, List<String>> groups = Offspring.groups(mesh);
        int[][] loops = new int[mesh.faceCount()][];
        for (WholeFace face :
                WholeFace.all(mesh, any -> true, (one, other) -> Objects.equals(groups.get(one), groups.get(other)))) {
            loops[face.parts()[0]] = face.loop();
            if (groups.containsKey(face.parts()[0])) {
                skeleton.addOrigin(face.parts()[0], face.loop());
            }
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            List<int[]> faces = new ArrayList<>();
            for (int f = 0; f < mesh.cellSize(cell); f++) {
                int face = mesh.cellFace(cell, f);
                int[] loop = loops[face];
                if (loop != null) {
                    faces.add(
                            mesh.faceOwner(face) == cell
                                    ? loop
                                    : IntStream.range(0, loop.length)
                                            .map(i -> Loop.at(loop, -i))
                                            .toArray());
                }
            }
            leaves.add(new Leaf(cell, faces.toArray(int[][]::new)));
        }
    }

    /**
     * {@link Grading Grades} the first mesh around some of its faces, and returns that level; nothing if no cell changes. Cells are mixed only where their
     * regions and arrays agree, and {@code alike} allows it. A cell's parent is then one that it overlaps, or lies beside.
     */
    public Optional<Level> grade(int[] faces, BiPredicate<Integer, Integer> alike) {
        List<double[]> labels = new ArrayList<>(
                first.cellArrays().stream().map(first::cellArray).toList());
        for (String region : first.regions()) {
            double[] inside = new double[first.cellCount()];
            Arrays.stream(first.regionCells(region)).forEach(cell -> inside[cell] = 1);
            labels.add(inside);
        }
        Cavities mesh = new Cavities(
                skeleton,
                leaves,
                alike.and((one, other) ->
                        labels.stream().allMatch(label -> Double.compare(label[one], label[other]) == 0)));
        Grading.around(
                Arrays.stream(faces)
                        .mapToObj(face -> WholeFace.loop(first, face))
                        .toList(),
                skeleton,
                mesh);
        List<Leaf> graded = mesh.leaves();
        return level(graded, graded.stream().mapToInt(Leaf::root).toArray());
    }

    /** Splits some cells of the last level, and returns the next. Nothing if none of them can be split. */
    public Optional<Level> split(BitSet marked) {
        CellSplitting splitting = new CellSplitting(skeleton);
        List<Leaf> next = new ArrayList<>();
        IntList parents = new IntList();
        for (int cell = 0; cell < leaves.size(); cell++) {
            Leaf leaf = leaves.get(cell);
            List<int[][]> parts = marked.get(cell) ? splitting.standard(leaf.faces) : List.of();
            parts = marked.get(cell) && parts.isEmpty()
                    ? splitting.cones(leaf.faces, first.cellCentroid(leaf.root))
                    : parts;
            next.addAll(
                    parts.isEmpty()
                            ? List.of(leaf)
                            : parts.stream()
                                    .map(faces -> new Leaf(leaf.root, faces))
                                    .toList());
            while (parents.size() < next.size()) {
                parents.add(cell);
            }
        }
        return level(next, parents.toArray());
    }

    private Optional<Level> level(List<Leaf> next, int[] parents) {
        if (next.equals(leaves)) {
            return Optional.empty();
        }
        leaves = next;
        Offspring.Built built = new LeafMesh(first, skeleton).of(leaves);
        return Optional.of(new Level(built.mesh(), built.cells(), built.faces(), parents));
    }
}
