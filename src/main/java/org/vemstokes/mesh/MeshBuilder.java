package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.Locale;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;

/**
 * Makes a mesh from plain arrays. Vertices and cells are numbered from 0 as they are added, and messages use those
 * numbers. Things may be added in any order: {@link #build} checks and repairs the whole. Not thread-safe.
 */
public final class MeshBuilder {
    private final MeshInput input = new MeshInput();

    MeshBuilder() {}

    /** Adds a vertex and returns its number. */
    public int addVertex(double x, double y, double z) {
        return input.points.add(x, y, z);
    }

    /** Adds vertices from their coordinates x0, y0, z0, x1, and so on. */
    public MeshBuilder addVertices(double[] xyz) {
        Arguments.require(xyz, "xyz");
        if (xyz.length % 3 != 0) {
            throw new InvalidInputException("Vertices need three coordinates each, but " + xyz.length + " were given");
        }
        for (int i = 0; i < xyz.length; i += 3) {
            addVertex(xyz[i], xyz[i + 1], xyz[i + 2]);
        }
        return this;
    }

    /**
     * Adds a standard cell and returns its number. Corners may repeat, as in a hexahedron that is collapsed to a prism.
     */
    public int addCell(CellShape shape, int... vertices) {
        Arguments.require(shape, "shape");
        Arguments.require(vertices, "vertices");
        if (vertices.length != shape.cornerCount()) {
            throw new InvalidInputException("Cell " + input.cellCount() + " has " + vertices.length + " corners, but a "
                    + shape.name().toLowerCase(Locale.ROOT) + " needs " + shape.cornerCount());
        }
        int[] loop = new int[4];
        for (int[] corners : shape.faces()) {
            for (int i = 0; i < corners.length; i++) {
                loop[i] = vertices[corners[i]];
            }
            addLoop(input.loops, loop, corners.length);
        }
        input.closed.set(input.cellCount(), Loops.isSimple(vertices));
        input.eitherHand.set(input.cellCount(), shape == CellShape.PRISM);
        return input.endCell();
    }

    /** Adds a cell from the vertex loops of its faces, each in either direction, and returns its number. */
    public int addPolyhedron(int[]... faces) {
        Arguments.require(faces, "faces");
        for (int[] face : faces) {
            Arguments.require(face, "faces[i]");
        }
        for (int[] face : faces) {
            if (face.length < 3) {
                throw new InvalidInputException("Cell " + input.cellCount() + " has a face with fewer than 3 vertices: "
                        + Arrays.toString(face));
            }
        }
        for (int[] face : faces) {
            addLoop(input.loops, face, face.length);
        }
        return input.endCell();
    }

    /**
     * Says that the edge between two vertices is a curve through a third, as in a second-order cell. All three must have been added. A solve follows
     * such edges on the boundary and between regions; see {@link PolyMesh#withWalls}.
     */
    public MeshBuilder addEdgeMiddle(int one, int other, int middle) {
        for (int vertex : new int[] {one, other, middle}) {
            Arguments.check(
                    vertex >= 0 && vertex < input.points.count(),
                    "A curved edge refers to a vertex that has not been added");
        }
        double[] xyz = input.points.xyz();
        if (!Curves.add(Points.at(xyz, one), Points.at(xyz, other), Points.at(xyz, middle), input.bulges)
                && !input.hasStrayMiddle) {
            input.hasStrayMiddle = true;
            addWarning("higher-order nodes that lie far from their edges, such as " + Points.at(xyz, middle)
                    + ", are ignored, and those edges are straight.");
        }
        input.middles.set(middle);
        return this;
    }

    /** Says what geometry the cells were fitted to. Their edges are then straight, and faces that touch are taken to be meant so. */
    public MeshBuilder fittedTo(MeshSource source) {
        input.source = Arguments.require(source, "source");
        return this;
    }

    /** Declares a boundary group, which may stay empty. */
    public MeshBuilder addBoundaryGroup(String group) {
        Arguments.require(group, "group");
        input.groups.computeIfAbsent(group, name -> new IntRows.Builder());
        return this;
    }

    /** Puts the face with these vertices, in any order, into a group. Groups may overlap, and hold interior faces. */
    public MeshBuilder addBoundaryFace(String group, int... vertices) {
        Arguments.require(group, "group");
        Arguments.require(vertices, "vertices");
        input.groups.computeIfAbsent(group, name -> new IntRows.Builder()).addRow(vertices);
        return this;
    }

    /**
     * Puts one cell's side of a face into a group. If another cell has a face with the same vertices, the two stay apart
     * as a wall of no thickness, each side of which is a boundary face that needs its own condition.
     */
    public MeshBuilder addBoundarySide(String group, int cell, int... vertices) {
        Arguments.require(group, "group");
        Arguments.require(vertices, "vertices");
        addBoundaryGroup(group);
        input.sides.add(new MeshInput.Side(group, cell, vertices.clone()));
        return this;
    }

    /** Puts a cell into a region. Regions may overlap. */
    public MeshBuilder addToRegion(String region, int cell) {
        Arguments.require(region, "region");
        input.regions.computeIfAbsent(region, name -> new IntList()).add(cell);
        return this;
    }

    /** Attaches one number to each cell that is added, replacing any array of that name. */
    public MeshBuilder addCellArray(String name, double[] valuePerInputCell) {
        Arguments.require(name, "name");
        Arguments.require(valuePerInputCell, "valuePerInputCell");
        input.cellArrays.put(name, valuePerInputCell.clone());
        return this;
    }

    /** Adds a line to the mesh's {@link PolyMesh#notices notices}. One that starts with "Warning: " is a warning. */
    public MeshBuilder addNotice(String text) {
        Arguments.require(text, "text");
        input.notices.add(Notice.ofLine(text));
        return this;
    }

    /** Adds to the mesh's {@link PolyMesh#warnings warnings} that the flow may not be the one that was meant. */
    public MeshBuilder addWarning(String text) {
        Arguments.require(text, "text");
        input.notices.add(Notice.warning(text));
        return this;
    }

    /**
     * Returns the mesh. Faces are turned outward, repeated cells and unused vertices are dropped, faces in no group that lie on each other are joined, and warped faces are
     * split; the mesh's {@link PolyMesh#notices notices} tell of each repair. The cells and vertices that remain keep
     * their order.
     *
     * @throws InvalidInputException if the input is no valid mesh, with the cause and the place
     */
    public PolyMesh build() {
        return MeshAssembly.assemble(input);
    }

    /** Adds a loop without its edges of no length, unless it collapses to an edge or a point. */
    private static void addLoop(IntRows.Builder loops, int[] loop, int length) {
        int edges = 0;
        for (int i = 0; i < length; i++) {
            edges += loop[i] == loop[i + 1 == length ? 0 : i + 1] ? 0 : 1;
        }
        if (edges < 3) {
            return;
        }
        for (int i = 0; i < length; i++) {
            if (loop[i] != loop[i + 1 == length ? 0 : i + 1]) {
                loops.add(loop[i]);
            }
        }
        loops.endRow();
    }
}
