package org.vemstokes.internal.cut;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.vemstokes.mesh.Vector3;

/** The cubes of a lattice that may hold fluid, and their halves. Leaves that share a face or an edge differ in size by a factor of two at most. */
final class Octree {
    final Lattice lattice;

    /** By axis, whether its two sides are divided alike. */
    private final boolean[] periodic;

    private final Set<Cube> roots;
    private final Set<Cube> split;

    Octree(Lattice lattice, Collection<Cube> roots, boolean[] periodic) {
        this.lattice = lattice;
        this.periodic = periodic;
        this.roots = new LinkedHashSet<>(roots);
        this.split = new HashSet<>();
    }

    Octree copy() {
        Octree copy = new Octree(lattice, roots, periodic);
        copy.split.addAll(split);
        return copy;
    }

    boolean isSplit(Cube cube) {
        return !split.isEmpty() && split.contains(cube);
    }

    /** Whether an edge, from its lower end, has a node in its middle. */
    boolean isDivided(Node start, int axis, int size) {
        if (split.isEmpty()) {
            return false;
        }
        Cube cube = new Cube(start, size);
        Cube second = cube.beside((axis + 1) % 3, -1);
        return isSplit(cube)
                || isSplit(second)
                || isSplit(cube.beside((axis + 2) % 3, -1))
                || isSplit(second.beside((axis + 2) % 3, -1));
    }

    /** About the number of leaves. */
    long size() {
        return roots.size() + 7L * split.size();
    }

    /** Halves a cube, and what else must be. The consumer gets the new cubes, and those beside them. */
    void split(Cube cube, Consumer<Cube> changed) {
        if (cube.size() <= Lattice.SMALLEST || !split.add(cube)) {
            return;
        }
        for (Cube other : around(cube)) {
            if (cube.size() == Lattice.UNIT) {
                // A new node may find fluid where no sample did.
                roots.add(other);
            } else {
                split(Cube.holding(other.corner(), 2 * cube.size()), changed);
            }
            changed.accept(other);
        }
        IntStream.range(0, 8).mapToObj(cube::child).forEach(changed);
        for (int axis = 0; axis < 3; axis++) {
            int last = lattice.end(axis) - cube.size();
            int place = cube.corner().get(axis);
            if (periodic[axis] && (place == 0 || place == last)) {
                split(new Cube(cube.corner().plus(axis, last - 2 * place), cube.size()), changed);
            }
        }
    }

    /** The cube, and those of its size that share a face or an edge with it. */
    private List<Cube> around(Cube cube) {
        return IntStream.range(0, 27)
                .filter(i -> i % 3 == 1 || i / 3 % 3 == 1 || i / 9 == 1)
                .mapToObj(
                        i -> cube.beside(0, i % 3 - 1).beside(1, i / 3 % 3 - 1).beside(2, i / 9 - 1))
                .filter(lattice::holds)
                .toList();
    }

    Cube leafAt(Vector3 point) {
        Node node = lattice.node(point);
        Cube cube = Cube.holding(node, Lattice.UNIT);
        while (isSplit(cube)) {
            cube = Cube.holding(node, cube.size() / 2);
        }
        return cube;
    }

    List<Cube> leaves() {
        List<Cube> leaves = new ArrayList<>();
        roots.forEach(root -> addLeaves(root, leaves));
        return leaves;
    }

    private void addLeaves(Cube cube, List<Cube> leaves) {
        if (isSplit(cube)) {
            IntStream.range(0, 8).forEach(child -> addLeaves(cube.child(child), leaves));
        } else {
            leaves.add(cube);
        }
    }
}
