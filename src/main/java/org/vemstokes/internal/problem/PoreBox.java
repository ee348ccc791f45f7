package org.vemstokes.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A mesh of pores in a box, with its boundary sorted into the box's six sides and the solid. */
public final class PoreBox {
    private static final List<String> NAMES = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax", "solid");
    private static final int SOLID = 6;
    /** A face lies on a side within this share of the box's length, which allows for coordinates of six digits. */
    static final double ON_SIDE = 1e-5;

    private static final double PARALLEL = 0.999;

    private final PolyMesh mesh;
    private final double[] lower;
    private final double[] upper;
    private final Optional<String> unit;
    private final double share;
    private final List<String> groups = new ArrayList<>(NAMES);
    private final List<String> warnings = new ArrayList<>();
    /** The mesh with a group for each part that has faces. */
    private PolyMesh sorted;

    private PoreBox(PolyMesh mesh, Vector3 lower, Vector3 upper, Optional<String> unit, double share) {
        this.share = share;
        this.unit = unit;
        this.mesh = mesh;
        this.sorted = mesh;
        this.lower = components(lower);
        this.upper = components(upper);
    }

    /** For a mesh that has the sides and the solid as groups already. The sample fills a share of the box. */
    public static PoreBox sorted(PolyMesh mesh, Vector3 lower, Vector3 upper, Optional<String> unit, double share) {
        return new PoreBox(mesh, lower, upper, unit, share);
    }

    /** The same box with another such mesh. */
    public PoreBox on(PolyMesh other) {
        return sorted(
                other, Vector3.of(lower[0], lower[1], lower[2]), Vector3.of(upper[0], upper[1], upper[2]), unit, share);
    }

    public static PoreBox of(PolyMesh mesh, Optional<Box> given) {
        Box bounds = given.orElse(new Box(mesh.lowerCorner(), mesh.upperCorner()));
        Box wide = bounds.grown(ON_SIDE * bounds.longestSide());
        Arguments.check(
                wide.contains(mesh.lowerCorner()) && wide.contains(mesh.upperCorner()),
                "the mesh reaches beyond the sample's box");
        PoreBox box = new PoreBox(mesh, bounds.lower(), bounds.upper(), Optional.empty(), 1);
        box.sortFaces();
        if (given.isPresent()) {
            box.warnings.clear();
        }
        return box;
    }

    private void sortFaces() {
        Set<Vector3> declaredSolid = new HashSet<>();
        if (mesh.boundaryGroups().contains(NAMES.get(SOLID))) {
            Arrays.stream(mesh.boundaryFaces(NAMES.get(SOLID)))
                    .mapToObj(mesh::faceCentroid)
                    .forEach(declaredSolid::add);
        }
        ToIntBiFunction<Vector3, Vector3> partOf =
                (centroid, normal) -> declaredSolid.contains(centroid) ? SOLID : partAt(centroid, normal);
        BitSet found = new BitSet();
        IntStream.range(0, mesh.faceCount())
                .filter(face -> mesh.faceNeighbour(face) < 0)
                .forEach(face -> found.set(partOf.applyAsInt(mesh.faceCentroid(face), mesh.faceNormal(face))));
        groups.replaceAll(this::unused);
        found.stream()
                .forEach(part -> sorted = sorted.withBoundaryGroup(
                        groups.get(part), (centroid, normal) -> partOf.applyAsInt(centroid, normal) == part));
        List<String> bare = IntStream.range(0, SOLID)
                .filter(side -> !found.get(side))
                .mapToObj(NAMES::get)
                .toList();
        if (!bare.isEmpty()) {
            warnings.add("No face of the mesh lies on these sides of its bounding box: " + String.join(", ", bare)
                    + ". Porosity and permeability refer to that box, which may be smaller than the sample.");
        }
    }

    private String unused(String name) {
        return mesh.boundaryGroups().contains(name) ? unused("box " + name) : name;
    }

    private int partAt(Vector3 centroid, Vector3 normal) {
        double[] place = components(centroid);
        double[] direction = components(normal);
        for (int axis = 0; axis < 3; axis++) {
            boolean high = direction[axis] > 0;
            if (Math.abs(direction[axis]) > PARALLEL
                    && Math.abs(place[axis] - (high ? upper : lower)[axis]) <= ON_SIDE * length(axis)) {
                return 2 * axis + (high ? 1 : 0);
            }
        }
        return SOLID;
    }

    public PolyMesh mesh() {
        return mesh;
    }

    public Optional<String> unit() {
        return unit;
    }

    PolyMesh sorted() {
        return sorted;
    }

    public List<String> warnings() {
        return warnings;
    }

    public double length(int axis) {
        return upper[axis] - lower[axis];
    }

    /** That of the sample. */
    public double volume() {
        return share * length(0) * length(1) * length(2);
    }

    /** The group of the lower or upper side across an axis. */
    public String side(int axis, boolean high) {
        return groups.get(2 * axis + (high ? 1 : 0));
    }

    public boolean hasSolid() {
        return faces(sorted, groups.get(SOLID)).length > 0;
    }

    public boolean hasPath(int axis) {
        return bodiesAt(side(axis, false)).intersects(bodiesAt(side(axis, true)));
    }

    /** The pores that take part in the flow along an axis that has a path. */
    public PolyMesh connected(int axis) {
        return sorted.withoutIsolatedBodies(List.of(side(axis, false), side(axis, true)));
    }

    /** The conditions of a unit drop along that axis. */
    public List<BoundaryPatch> pressureDrop(PolyMesh connected, int axis) {
        List<BoundaryPatch> patches = new ArrayList<>();
        for (int part : IntStream.concat(
                        IntStream.of(2 * axis, 2 * axis + 1),
                        IntStream.range(0, groups.size()).filter(part -> part / 2 != axis))
                .toArray()) {
            double pressure = 1 - part % 2;
            int[] faces = faces(connected, groups.get(part));
            if (faces.length > 0) {
                Condition wall = part == SOLID ? new Condition.NoSlip() : new Condition.Slip();
                Condition condition = part / 2 == axis ? new Condition.Pressure((x, y, z) -> pressure) : wall;
                patches.add(new BoundaryPatch(groups.get(part), faces, condition, true));
            }
        }
        return patches;
    }

    private BitSet bodiesAt(String group) {
        BitSet bodies = new BitSet();
        Arrays.stream(faces(sorted, group)).forEach(face -> bodies.set(sorted.cellBody(sorted.faceOwner(face))));
        return bodies;
    }

    static int[] faces(PolyMesh of, String group) {
        return of.boundaryGroups().contains(group) ? of.boundaryFaces(group) : new int[0];
    }

    private static double[] components(Vector3 vector) {
        return new double[] {vector.x(), vector.y(), vector.z()};
    }
}
