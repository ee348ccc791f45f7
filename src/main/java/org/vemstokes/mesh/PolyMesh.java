package org.vemstokes.mesh;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.parallel.Parallel;

/**
 * An immutable, conforming mesh of polyhedra with planar faces. Cells and faces may be non-convex. Vertices, edges,
 * faces and cells are each numbered from 0. Arrays that are returned are copies.
 */
public final class PolyMesh {
    final Topology topology;
    final Edges edges;
    final Geometry geometry;
    final BoundaryGroups groups;
    final CellLabels labels;
    final List<Notice> notices;
    final Curves curves;
    /** The meshes that were cut from this one, by their walls. A prepared solver knows its mesh by identity. */
    private final Map<BitSet, WeakReference<PolyMesh>> cuts = new HashMap<>();

    PolyMesh(
            Topology topology,
            Edges edges,
            Geometry geometry,
            BoundaryGroups groups,
            CellLabels labels,
            List<Notice> notices) {
        this(topology, edges, geometry, groups, labels, notices, Curves.NONE);
    }

    private PolyMesh(
            Topology topology,
            Edges edges,
            Geometry geometry,
            BoundaryGroups groups,
            CellLabels labels,
            List<Notice> notices,
            Curves curves) {
        this.curves = curves;
        this.topology = topology;
        this.edges = edges;
        this.geometry = geometry;
        this.groups = groups;
        this.labels = labels;
        this.notices = notices.stream().distinct().toList();
    }

    static PolyMesh of(
            double[] xyz, Topology topology, BoundaryGroups groups, CellLabels labels, List<Notice> notices) {
        Parallel parallel = Parallel.ambient();
        Edges edges = Edges.of(topology.faces(), xyz.length / 3, parallel);
        return new PolyMesh(topology, edges, new Geometry(xyz, topology, parallel), groups, labels, notices);
    }

    PolyMesh with(Curves other) {
        return new PolyMesh(topology, edges, geometry, groups, labels, notices, other);
    }

    /** Starts a mesh from plain arrays. */
    public static MeshBuilder builder() {
        return new MeshBuilder();
    }

    /** Returns the number of vertices. */
    public int vertexCount() {
        return geometry.xyz.length / 3;
    }

    /** Returns the number of edges. */
    public int edgeCount() {
        return edges.ends().length / 2;
    }

    /** Returns the number of faces, after warped ones were split. */
    public int faceCount() {
        return topology.faces().count();
    }

    /** Returns the number of cells. */
    public int cellCount() {
        return topology.cells().count();
    }

    /** Returns a vertex's coordinate along axis 0, 1 or 2. */
    public double coordinate(int vertex, int axis) {
        return geometry.xyz[3 * vertex + Objects.checkIndex(axis, 3)];
    }

    /** Returns the position of a vertex. */
    public Vector3 vertex(int vertex) {
        return Points.at(geometry.xyz, vertex);
    }

    /** Returns the vertex at end 0 or 1 of an edge. End 0 has the lower number. */
    public int edgeVertex(int edge, int end) {
        return edges.ends()[2 * edge + Objects.checkIndex(end, 2)];
    }

    /** Returns the step from an edge's straight middle to its {@link MeshBuilder#addEdgeMiddle curve}. It is zero in a first-order mesh. */
    public Vector3 edgeBulge(int edge) {
        return curves.bulge(vertex(edgeVertex(edge, 0)), vertex(edgeVertex(edge, 1)));
    }

    /** Returns the shape that a solve gives to the boundary: unless chosen, curved if any edge is, and else flat. */
    public Walls walls() {
        return curves.walls();
    }

    /**
     * Returns this mesh with another shape for its boundary. Only solves see that: the cells and faces here, and their measures, stay flat.
     * A mesh that has curved edges follows those under {@link Walls#SMOOTH} too. One that has none stays flat under {@link Walls#CURVED}, with a notice.
     * One with a {@link #source} is fitted to its walls already, and stays as it is.
     */
    public PolyMesh withWalls(Walls chosen) {
        Arguments.require(chosen, "chosen");
        if (curves.source() != null) {
            return this;
        }
        boolean given = !curves.bulges().isEmpty();
        if (chosen == Walls.CURVED && !given) {
            List<Notice> more = new ArrayList<>(notices);
            more.add(Notice.of(
                    "The mesh has no curved edge of second order, so its walls stay flat. Smooth walls need none."));
            return new PolyMesh(topology, edges, geometry, groups, labels, more);
        }
        Walls walls = given && chosen == Walls.SMOOTH ? Walls.CURVED : chosen;
        return walls == walls() ? this : with(new Curves(curves.bulges(), walls, null));
    }

    /** Returns the geometry that this mesh was fitted to, as one of cut cells was. */
    public Optional<MeshSource> source() {
        return Optional.ofNullable(curves.source());
    }

    /**
     * Returns this mesh with every coordinate multiplied by a factor, such as 0.001 from millimetres to metres.
     *
     * @throws InvalidInputException unless the factor is positive, and leaves the cells' volumes within the range of doubles
     */
    public PolyMesh scaled(double factor) {
        double cubed = volume() * factor * factor * factor;
        Arguments.check(
                factor > 0 && cubed > 1e-150 && cubed < 1e150,
                "the scale must be a positive factor such as 0.001, and of a size that the mesh can take, not "
                        + factor);
        double[] xyz = Arrays.stream(geometry.xyz)
                .map(coordinate -> factor * coordinate)
                .toArray();
        return new PolyMesh(
                topology,
                edges,
                new Geometry(xyz, topology, Parallel.ambient()),
                groups,
                labels,
                notices,
                curves.scaled(this, factor));
    }

    /** Returns the number of vertices of a face, which is also its number of edges. */
    public int faceSize(int face) {
        return topology.faces().size(face);
    }

    /** Returns vertex {@code i} of a face, counted counter-clockwise around its normal. */
    public int faceVertex(int face, int i) {
        return topology.faces().get(face, Objects.checkIndex(i, faceSize(face)));
    }

    /** Returns the edge from vertex {@code i} of a face to its next one. */
    public int faceEdge(int face, int i) {
        return edges.ofFaces()[topology.faces().from(face) + Objects.checkIndex(i, faceSize(face))];
    }

    /** Returns the cell that a face's normal points out of. */
    public int faceOwner(int face) {
        return topology.owner()[face];
    }

    /** Returns the cell that a face's normal points into, or -1 on the boundary. */
    public int faceNeighbour(int face) {
        return topology.neighbour()[face];
    }

    /** Returns the number of faces of a cell. */
    public int cellSize(int cell) {
        return topology.cells().size(cell);
    }

    /** Returns face {@code i} of a cell. */
    public int cellFace(int cell, int i) {
        return topology.cells().get(cell, Objects.checkIndex(i, cellSize(cell)));
    }

    /** Returns the area of a face. */
    public double faceArea(int face) {
        return geometry.faceArea[face];
    }

    /** Returns the unit normal of a face, which points out of its owner. */
    public Vector3 faceNormal(int face) {
        return Points.at(geometry.faceNormal, face);
    }

    /** Returns the centre of area of a face. */
    public Vector3 faceCentroid(int face) {
        return Points.at(geometry.faceCentroid, face);
    }

    /** Returns the volume of a cell. */
    public double cellVolume(int cell) {
        return geometry.cellVolume[cell];
    }

    /** Returns the centre of volume of a cell, which may lie outside a non-convex one. */
    public Vector3 cellCentroid(int cell) {
        return Points.at(geometry.cellCentroid, cell);
    }

    /** Returns the volume of all cells. */
    public double volume() {
        return geometry.volume;
    }

    /** Returns the lowest corner of the bounding box. */
    public Vector3 lowerCorner() {
        return geometry.lowerCorner;
    }

    /** Returns the highest corner of the bounding box. */
    public Vector3 upperCorner() {
        return geometry.upperCorner;
    }

    /** Returns the number of bodies: the sets of cells that are connected through faces. */
    public int bodyCount() {
        return labels.bodyCount();
    }

    /** Returns the body of a cell. Bodies are numbered in the order of their first cells. */
    public int cellBody(int cell) {
        return labels.body()[cell];
    }

    /**
     * Returns the names of the boundary groups. Groups may overlap or be empty. Boundary faces in no other group form
     * the group {@code unnamed}.
     */
    public List<String> boundaryGroups() {
        return groups.names();
    }

    /**
     * Returns the faces of a boundary group in rising order.
     *
     * @throws InvalidInputException if there is no such group
     */
    public int[] boundaryFaces(String group) {
        Arguments.require(group, "group");
        return groups.faces(group);
    }

    /**
     * Returns the area of a boundary group.
     *
     * @throws InvalidInputException if there is no such group
     */
    public double boundaryArea(String group) {
        return Arrays.stream(groups.faces(Arguments.require(group, "group")))
                .mapToDouble(this::faceArea)
                .sum();
    }

    /**
     * Returns the centre of area of a boundary group. It is NaN if the group is empty.
     *
     * @throws InvalidInputException if there is no such group
     */
    public Vector3 boundaryCentre(String group) {
        return mean(Arguments.require(group, "group"), this::faceCentroid);
    }

    /**
     * Returns the mean outward normal of a boundary group: of length 1 if it is flat, 0 if it is closed, and NaN if it is empty.
     *
     * @throws InvalidInputException if there is no such group
     */
    public Vector3 boundaryNormal(String group) {
        return mean(Arguments.require(group, "group"), this::faceNormal);
    }

    private Vector3 mean(String group, IntFunction<Vector3> value) {
        return Arrays.stream(groups.faces(group))
                .mapToObj(face -> value.apply(face).times(faceArea(face)))
                .reduce(Vector3.ZERO, Vector3::plus)
                .times(1 / boundaryArea(group));
    }

    /**
     * Returns the faces of a group that lie between two cells, in rising order. Fluid passes through them, unless the
     * group is given no slip, slip or a velocity.
     *
     * @throws InvalidInputException if there is no such group
     */
    public int[] interiorFaces(String group) {
        Arguments.require(group, "group");
        return groups.interiorFaces(group);
    }

    /** Returns the number of boundary faces before warped ones were split. */
    public int unsplitBoundaryFaceCount() {
        return groups.unsplitCount(groups.all());
    }

    /**
     * Returns the number of faces in a boundary group before warped ones were split.
     *
     * @throws InvalidInputException if there is no such group
     */
    public int unsplitBoundaryFaceCount(String group) {
        Arguments.require(group, "group");
        return groups.unsplitCount(groups.faces(group));
    }

    /** Returns the names of the regions: sets of cells, which may overlap. */
    public List<String> regions() {
        return List.copyOf(labels.regions().keySet());
    }

    /**
     * Returns the cells of a region in rising order.
     *
     * @throws InvalidInputException if there is no such region
     */
    public int[] regionCells(String region) {
        Arguments.require(region, "region");
        return named(labels.regions(), "region", region).clone();
    }

    /** Returns the names of the arrays that hold one number for each cell. */
    public List<String> cellArrays() {
        return List.copyOf(labels.arrays().keySet());
    }

    /**
     * Returns the values of a cell array.
     *
     * @throws InvalidInputException if there is no such array
     */
    public double[] cellArray(String name) {
        Arguments.require(name, "name");
        return named(labels.arrays(), "cell array", name).clone();
    }

    /** Returns the repairs that were made and the warnings about this mesh, in words meant for the user. */
    public List<String> notices() {
        return notices.stream().map(Notice::line).toList();
    }

    /**
     * Returns those {@link #notices} which tell that the flow may not be the one that was meant, without their label
     * "Warning: ". Every solve on this mesh repeats them.
     */
    public List<String> warnings() {
        return notices.stream().filter(Notice::isWarning).map(Notice::text).toList();
    }

    /**
     * Returns this mesh with the chosen boundary faces added to a group, which is created if it is new. They leave the
     * group {@code unnamed} and stay in any other.
     *
     * @throws InvalidInputException if no face is chosen, or the name is {@code unnamed}
     */
    public PolyMesh withBoundaryGroup(String name, FacePredicate predicate) {
        Arguments.require(name, "name");
        Arguments.require(predicate, "predicate");
        if (name.equals(BoundaryGroups.UNNAMED)) {
            throw new InvalidInputException("The name '" + name + "' is kept for the faces that are in no group");
        }
        BitSet chosen = new BitSet();
        for (int face : groups.all()) {
            chosen.set(face, predicate.test(faceCentroid(face), faceNormal(face)));
        }
        if (chosen.isEmpty()) {
            throw new InvalidInputException("The predicate for the group '" + name + "' chooses no boundary face; the"
                    + " mesh reaches from " + Points.format(lowerCorner()) + " to " + Points.format(upperCorner()));
        }
        return new PolyMesh(topology, edges, geometry, groups.with(topology, name, chosen), labels, notices, curves);
    }

    /**
     * Returns this mesh without the bodies that no fluid flows through, and with a {@link #warnings warning} of what
     * was removed. A body stays if it touches two of the openings. If there is only one, a body stays if it touches
     * that; if there is none, the largest body stays. Groups, regions and cell arrays are kept, and what remains keeps
     * its order. If every body stays, the result is this mesh.
     *
     * @param openings the boundary groups that will get a pressure, a traction or a velocity
     * @throws InvalidInputException if there is no such group, or no body would stay
     */
    public PolyMesh withoutIsolatedBodies(Collection<String> openings) {
        Arguments.require(openings, "openings");
        return IsolatedBodies.drop(this, new LinkedHashSet<>(openings));
    }

    /**
     * Returns this mesh with only some of its bodies, as {@link #withoutIsolatedBodies} does by its own rule.
     *
     * @param kept chooses among the numbers that {@link #cellBody} gives
     * @param rule a sentence for the warning, which says why the others went
     * @throws InvalidInputException if no body is chosen
     */
    public PolyMesh withOnlyBodies(IntPredicate kept, String rule) {
        Arguments.require(kept, "kept");
        Arguments.require(rule, "rule");
        BitSet bodies = new BitSet();
        IntStream.range(0, bodyCount()).filter(kept).forEach(bodies::set);
        if (bodies.isEmpty()) {
            throw new InvalidInputException("No body of the mesh is kept. " + rule);
        }
        return IsolatedBodies.keepOnly(this, bodies, rule);
    }

    /**
     * Returns this mesh with each {@link #interiorFaces interior face} of some groups made into two boundary faces,
     * one for each side. Cells, faces and vertices keep their numbers; the copies for the second side follow them. A
     * problem does this itself for the groups that it makes walls. The same faces give the same mesh object, which is
     * this one if there are none.
     *
     * @throws InvalidInputException if there is no such group
     */
    public PolyMesh withInteriorWalls(Collection<String> wallGroups) {
        Arguments.require(wallGroups, "wallGroups");
        BitSet walls = new BitSet();
        wallGroups.forEach(group -> Arrays.stream(interiorFaces(group)).forEach(walls::set));
        if (walls.isEmpty()) {
            return this;
        }
        PolyMesh known = remember(walls, null);
        return known != null ? known : Objects.requireNonNull(remember(walls, InteriorWalls.cut(this, walls)));
    }

    /** The mesh that is in use for these walls, or else the one that is offered. */
    private @Nullable PolyMesh remember(BitSet walls, @Nullable PolyMesh offered) {
        synchronized (cuts) {
            WeakReference<PolyMesh> entry = cuts.get(walls);
            PolyMesh known = entry == null ? null : entry.get();
            if (known == null && offered != null) {
                cuts.put(walls, new WeakReference<>(offered));
                return offered;
            }
            return known;
        }
    }

    @Override
    public String toString() {
        return "PolyMesh[" + cellCount() + " cells, " + faceCount() + " faces, " + edgeCount() + " edges, "
                + vertexCount() + " vertices]";
    }

    private static <T> T named(Map<String, T> entries, String kind, String name) {
        T entry = entries.get(name);
        if (entry == null) {
            throw new InvalidInputException(
                    "Unknown " + kind + " '" + name + "'; the mesh has " + Wording.names(entries.keySet()));
        }
        return entry;
    }
}
