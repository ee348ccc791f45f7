package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.Optional;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.partition.Agglomeration;
import org.vemstokes.internal.partition.CellLayers;
import org.vemstokes.internal.partition.Partitioner;

/**
 * An immutable division of a mesh's cells into subdomains, numbered from 0. Every subdomain has cells and is connected
 * through faces: parts that are not are split.
 */
public final class Partition {
    /** A centroid this near below a cut, relative to the mesh, counts as on it and so goes to the box above. */
    private static final double TIE = 1e-10;

    private final int[] subdomainOfCell;
    private final int subdomainCount;

    private Partition(int[] subdomainOfCell, int subdomainCount) {
        this.subdomainOfCell = subdomainOfCell;
        this.subdomainCount = subdomainCount;
    }

    /**
     * Divides a mesh into compact subdomains with about equal numbers of cells. There are exactly {@code count}, or one
     * for each body if the mesh has more bodies than that. Cells that form a lattice are divided into boxes where the
     * count factors well, and a box may then be up to a third larger than the mean. Cuts avoid the large faces of flat cells.
     *
     * @throws InvalidInputException unless the count is from 1 to the number of cells
     */
    public static Partition balanced(PolyMesh mesh, int count) {
        Arguments.require(mesh, "mesh");
        checkCount(mesh, count);
        return new Partition(
                Partitioner.divide(Contacts.of(mesh), count, Parallel.ambient()), Math.max(count, mesh.bodyCount()));
    }

    /**
     * Divides a mesh into as many subdomains as {@link #balanced}, but gives up their equal sizes for smaller interfaces.
     * This is what the solver does by default.
     *
     * @throws InvalidInputException unless the count is from 1 to the number of cells
     */
    public static Partition compact(PolyMesh mesh, int count) {
        Arguments.require(mesh, "mesh");
        checkCount(mesh, count);
        return of(mesh, Agglomeration.compact(Contacts.of(mesh), count, Parallel.ambient()));
    }

    /**
     * Divides cells that lie in layers along the axes, as voxels do, into boxes of roughly this many cells. It is empty for
     * other meshes.
     *
     * @throws InvalidInputException unless the size is positive
     */
    public static Optional<Partition> lattice(PolyMesh mesh, double cellsPerBox) {
        Arguments.require(mesh, "mesh");
        if (!(cellsPerBox > 0)) {
            throw new InvalidInputException("A box must hold a positive number of cells, not " + cellsPerBox);
        }
        return new CellLayers(Contacts.of(mesh), Parallel.ambient())
                .boxes(cellsPerBox)
                .map(boxes -> of(mesh, boxes));
    }

    /**
     * Divides the bounding box into equal boxes and gives each cell to the box of its centroid. Subdomains follow the
     * order of the boxes, with x running fastest; empty boxes are dropped.
     *
     * @throws InvalidInputException if a count is below 1
     */
    public static Partition boxes(PolyMesh mesh, int nx, int ny, int nz) {
        Arguments.require(mesh, "mesh");
        if (nx < 1 || ny < 1 || nz < 1 || (double) nx * ny * nz > Integer.MAX_VALUE) {
            throw new InvalidInputException("Cannot divide a mesh into " + nx + "x" + ny + "x" + nz
                    + " boxes: each count must be at least 1, and their product below 2^31");
        }
        int[] box = new int[mesh.cellCount()];
        Arrays.setAll(
                box, cell -> slab(mesh, cell, 0, nx) + nx * (slab(mesh, cell, 1, ny) + ny * slab(mesh, cell, 2, nz)));
        return of(mesh, box);
    }

    /**
     * Takes the caller's own parts. They keep their order, and their numbers too if those have no gaps and each part is
     * connected.
     *
     * @throws InvalidInputException unless there is one number, not negative, for each cell
     */
    public static Partition of(PolyMesh mesh, int[] subdomainOfCell) {
        Arguments.require(mesh, "mesh");
        Arguments.require(subdomainOfCell, "subdomainOfCell");
        if (subdomainOfCell.length != mesh.cellCount()) {
            throw new InvalidInputException(
                    "The partition has " + subdomainOfCell.length + " entries for " + mesh.cellCount() + " cells");
        }
        DisjointSets pieces = new DisjointSets(mesh.cellCount());
        for (int face = 0; face < mesh.faceCount(); face++) {
            int neighbour = mesh.faceNeighbour(face);
            if (neighbour >= 0 && subdomainOfCell[neighbour] == subdomainOfCell[mesh.faceOwner(face)]) {
                pieces.join(mesh.faceOwner(face), neighbour);
            }
        }
        int[] piece = new int[mesh.cellCount()];
        long[] order = new long[pieces.label(piece)];
        for (int cell = 0; cell < piece.length; cell++) {
            if (subdomainOfCell[cell] < 0) {
                throw new InvalidInputException(
                        "The partition gives cell " + cell + " the negative subdomain " + subdomainOfCell[cell]);
            }
            order[piece[cell]] = ((long) subdomainOfCell[cell] << 32) | piece[cell];
        }
        Arrays.sort(order);
        int[] rank = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            rank[(int) order[i]] = i;
        }
        Arrays.setAll(piece, cell -> rank[piece[cell]]);
        return new Partition(piece, order.length);
    }

    /** Returns the number of subdomains. */
    public int subdomainCount() {
        return subdomainCount;
    }

    /** Returns the number of cells of the mesh. */
    public int cellCount() {
        return subdomainOfCell.length;
    }

    /** Returns the subdomain of a cell. */
    public int subdomainOf(int cell) {
        return subdomainOfCell[cell];
    }

    @Override
    public String toString() {
        return "Partition[" + cellCount() + " cells in " + Wording.count(subdomainCount, "subdomain") + "]";
    }

    private static int slab(PolyMesh mesh, int cell, int axis, int count) {
        double lower = mesh.lowerCorner().get(axis);
        double upper = mesh.upperCorner().get(axis);
        double rounding = 4 * Math.ulp(Math.max(Math.abs(lower), Math.abs(upper)));
        double share = (mesh.cellCentroid(cell).get(axis) - lower + rounding) / (upper - lower) + TIE;
        return Math.max(0, Math.min(count - 1, (int) (share * count)));
    }

    private static void checkCount(PolyMesh mesh, int count) {
        if (count < 1 || count > mesh.cellCount()) {
            throw new InvalidInputException("The number of subdomains must be from 1 to the number of cells, "
                    + mesh.cellCount() + ", not " + count);
        }
    }
}
