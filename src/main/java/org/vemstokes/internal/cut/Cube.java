package org.vemstokes.internal.cut;

/** A cube of an {@link Octree}, by its lowest corner and its side in steps of the lattice. */
record Cube(Node corner, int size) {
    /** Bit i of the number says whether it is at the upper end of axis i. */
    Node corner(int number) {
        return new Node(
                corner.x() + (number & 1) * size,
                corner.y() + (number >> 1 & 1) * size,
                corner.z() + (number >> 2) * size);
    }

    Node centre() {
        return corner.between(corner(7));
    }

    Cube child(int number) {
        return new Cube(corner.between(corner(number)), size / 2);
    }

    Cube beside(int axis, int sense) {
        return new Cube(corner.plus(axis, sense * size), size);
    }

    /** The cube of a size that holds a node. */
    static Cube holding(Node node, int size) {
        return new Cube(new Node(node.x() & -size, node.y() & -size, node.z() & -size), size);
    }

    /** The lower end of edge 0 to 11, which runs along the axis {@code edge / 4}. */
    Node start(int edge) {
        int axis = edge / 4;
        return corner.plus((axis + 1) % 3, (edge & 1) * size).plus((axis + 2) % 3, (edge >> 1 & 1) * size);
    }
}
