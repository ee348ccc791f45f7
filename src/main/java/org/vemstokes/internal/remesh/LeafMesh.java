package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.mesh.PolyMesh;

/** Makes one conforming mesh of a {@link Refinement}'s cells. Each face is replaced by its parts, and each edge by its halves. */
final class LeafMesh {
    private final PolyMesh first;
    private final Skeleton skeleton;
    private final Offspring offspring;
    private final IntIndex vertices = new IntIndex();
    private final List<int[]> loops = new ArrayList<>();
    private final List<int[]> curves = new ArrayList<>();

    LeafMesh(PolyMesh first, Skeleton skeleton) {
        this.first = first;
        this.skeleton = skeleton;
        this.offspring = new Offspring(first);
    }

    Offspring.Built of(List<Refinement.Leaf> leaves) {
        for (Refinement.Leaf leaf : leaves) {
            loops.clear();
            Arrays.stream(leaf.faces()).forEach(face -> addFace(leaf.root(), face));
            offspring.addCell(leaf.root(), loops);
        }
        for (int[] edge : curves) {
            offspring.builder.addEdgeMiddle(
                    vertices.find(edge[0]),
                    vertices.find(edge[1]),
                    offspring.addVertex(skeleton.halfway(edge[0], edge[1])));
        }
        return offspring.build();
    }

    private void addFace(int root, int[] face) {
        if (skeleton.isSplit(face)) {
            skeleton.parts(face).forEach(part -> addFace(root, part));
            return;
        }
        // Of a thin wall's two sides, the cell has its root's.
        Optional<Skeleton.Origin> origin =
                skeleton.origins(face).stream().min(Comparator.comparing(from -> first.faceOwner(from.face()) != root));
        int[] loop = origin.map(Skeleton.Origin::loop).orElse(face);
        List<int[]> polygons = new ArrayList<>();
        if (origin.isPresent()
                && first.faceNeighbour(origin.get().face()) < 0
                && loop.length <= 4
                && skeleton.isCurved(loop)
                && outline(loop).length > loop.length) {
            (loop.length == 3 ? List.of(loop) : quarters(loop)).forEach(triangle -> bisect(triangle, polygons));
        } else {
            polygons.add(outline(loop));
        }
        for (int[] polygon : polygons) {
            int[] numbered = number(polygon);
            loops.add(numbered);
            origin.ifPresent(from -> offspring.addFace(from.face(), numbered));
        }
    }

    private int[] outline(int[] loop) {
        IntList outline = new IntList();
        for (int i = 0; i < loop.length; i++) {
            addEdge(loop[i], Loop.at(loop, i + 1), outline);
        }
        return outline.toArray();
    }

    private void addEdge(int from, int to, IntList outline) {
        int middle = skeleton.findMiddle(from, to);
        if (middle < 0) {
            outline.add(from);
        } else {
            addEdge(from, middle, outline);
            addEdge(middle, to, outline);
        }
    }

    /** The triangles about the centre of a quadrilateral's patch. */
    private List<int[]> quarters(int[] loop) {
        int centre = skeleton.add(skeleton.placeOfCentre(loop));
        skeleton.bendThrough(loop[0], centre, loop[2]);
        skeleton.bendThrough(loop[1], centre, loop[3]);
        return IntStream.range(0, 4)
                .mapToObj(i -> new int[] {loop[i], Loop.at(loop, i + 1), centre})
                .toList();
    }

    /** A curved wall face with a halved edge is no polygon, so it is cut into triangles that lie on its patch. */
    private void bisect(int[] triangle, List<int[]> triangles) {
        for (int i = 0; i < 3; i++) {
            int a = triangle[i];
            int b = Loop.at(triangle, i + 1);
            int c = Loop.at(triangle, i + 2);
            int middle = skeleton.findMiddle(a, b);
            if (middle >= 0) {
                skeleton.bend(
                        middle,
                        c,
                        skeleton.bulge(a, c)
                                .plus(skeleton.bulge(b, c))
                                .times(0.5)
                                .minus(skeleton.bulge(a, b).times(0.25)));
                bisect(new int[] {c, a, middle}, triangles);
                bisect(new int[] {b, c, middle}, triangles);
                return;
            }
        }
        triangles.add(triangle);
    }

    private int[] number(int[] polygon) {
        int[] numbered = new int[polygon.length];
        for (int i = 0; i < polygon.length; i++) {
            if (vertices.find(polygon[i]) < 0) {
                offspring.addVertex(skeleton.point(polygon[i]));
            }
            numbered[i] = vertices.add(polygon[i]);
            if (skeleton.bulge(polygon[i], Loop.at(polygon, i + 1)).norm() > 0) {
                curves.add(new int[] {polygon[i], Loop.at(polygon, i + 1)});
            }
        }
        return numbered;
    }
}
