package org.vemstokes.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.internal.geometry.PeriodicFaces;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A box of pores as one period of an endless medium. A face on a side is open if there is fluid beyond it, and else solid. */
public final class PeriodicPores {
    private final PoreBox box;
    private final PolyMesh mesh;
    /** The open faces of each side: xmin, xmax, ymin and so on. */
    private final int[][] open = new int[6][];
    /** The axes that have open faces. */
    private final List<Integer> axes;

    private final PeriodicBodies bodies;

    public PeriodicPores(PoreBox box) {
        this(box, box.sorted());
    }

    private PeriodicPores(PoreBox box, PolyMesh mesh) {
        this.box = box;
        this.mesh = mesh;
        CellLocator locator = new CellLocator(mesh);
        Arrays.setAll(
                open,
                side -> Arrays.stream(faces(side))
                        .filter(face -> locator.locate(beyond(face, side)) >= 0)
                        .toArray());
        this.axes = IntStream.range(0, 3)
                .filter(axis -> open[2 * axis].length + open[2 * axis + 1].length > 0)
                .boxed()
                .toList();
        this.bodies = new PeriodicBodies(
                mesh,
                axes.stream()
                        .map(axis -> PeriodicFaces.match(mesh, side(2 * axis), side(2 * axis + 1)))
                        .toList());
    }

    private String name(int side) {
        return box.side(side / 2, side % 2 == 1);
    }

    private int[] faces(int side) {
        return PoreBox.faces(mesh, name(side));
    }

    private PeriodicFaces.Side side(int side) {
        return new PeriodicFaces.Side(name(side), open[side]);
    }

    /** The point just inside the opposite side. */
    private Vector3 beyond(int face, int side) {
        double length = box.length(side / 2) * (1 - 2 * PoreBox.ON_SIDE);
        return mesh.faceCentroid(face).plus(Box.unit(side / 2).times(side % 2 == 1 ? -length : length));
    }

    public PolyMesh mesh() {
        return mesh;
    }

    public boolean hasSolid() {
        return walls().length > 0;
    }

    public boolean hasPath(int axis) {
        return axes.contains(axis) && bodies.hasPath(axes.indexOf(axis));
    }

    /** The volume of the pores through which fluid can go on for ever along an axis. */
    public double connectedVolume(int axis) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> bodies.hasPath(axes.indexOf(axis), bodies.ofCell(cell)))
                .mapToDouble(mesh::cellVolume)
                .sum();
    }

    /** Without the pores in which fluid cannot go on for ever. There must be a path. */
    public PeriodicPores connected() {
        PolyMesh kept = bodies.withoutIsolated(List.of());
        return kept.equals(mesh) ? this : new PeriodicPores(box, kept);
    }

    /** No slip on the solid, and a period along each axis that has open faces. */
    public List<BoundaryPatch> conditions() {
        List<BoundaryPatch> patches = new ArrayList<>();
        patches.add(new BoundaryPatch("solid", walls(), new Condition.NoSlip(), false));
        for (int across : axes) {
            for (int side = 2 * across; side < 2 * across + 2; side++) {
                Condition period = new Condition.Periodic(name(2 * across), name(2 * across + 1), side % 2 == 1);
                patches.add(new BoundaryPatch(name(side), open[side], period, false));
            }
        }
        return patches;
    }

    /** The name of the upper side across an axis, as the image of its period. */
    public String outlet(int axis) {
        return name(2 * axis + 1);
    }

    private int[] walls() {
        BitSet periodic = new BitSet();
        Arrays.stream(open).flatMapToInt(Arrays::stream).forEach(periodic::set);
        return IntStream.range(0, mesh.faceCount())
                .filter(face -> mesh.faceNeighbour(face) < 0 && !periodic.get(face))
                .toArray();
    }

    /** Tells of sides where the pores meet far more solid than they do across a plane inside the sample. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        int[] walls = walls();
        for (int axis : axes) {
            int[] sides = IntStream.concat(Arrays.stream(faces(2 * axis)), Arrays.stream(faces(2 * axis + 1)))
                    .toArray();
            double area = area(sides);
            double closed = area - area(open[2 * axis]) - area(open[2 * axis + 1]);
            double facing = Arrays.stream(walls)
                    .mapToDouble(face ->
                            mesh.faceArea(face) * Math.abs(mesh.faceNormal(face).get(axis)))
                    .sum();
            double step = Arrays.stream(sides)
                            .mapToDouble(face -> mesh.cellVolume(mesh.faceOwner(face)))
                            .sum()
                    / area;
            double usual = (facing - closed) * step / (2 * mesh.volume());
            if (closed / area > 2 * usual + 0.1) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The sample does not look periodic along %c: %.0f%% of the pores' area on its two sides meets solid across the period, and is taken for a wall.",
                        "xyz".charAt(axis),
                        100 * closed / area));
            }
        }
        return warnings;
    }

    private double area(int[] faces) {
        return Arrays.stream(faces).mapToDouble(mesh::faceArea).sum();
    }
}
