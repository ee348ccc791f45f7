package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** The curves that a mesh's walls stand for, be they given or guessed, and whether a solve follows them or not. */
public final class WallShape {
    /** A guessed bulge below this share of its edge is none. */
    static final double STRAIGHT = 3e-4;

    final Surface surface;

    /** The boundary's faces, and those between regions that have a curved edge. */
    final List<WholeFace> faces;

    /** By edge, the step from its straight middle to the curve. */
    final Vector3[] bulges;

    private final boolean given;

    private WallShape(Surface surface, List<WholeFace> faces, Vector3[] bulges, boolean given) {
        this.surface = surface;
        this.faces = faces;
        this.bulges = bulges;
        this.given = given;
    }

    /** Nothing if every wall is flat, or was fitted to a source. */
    public static Optional<WallShape> of(PolyMesh mesh) {
        boolean given = mesh.withWalls(Walls.SMOOTH).walls() == Walls.CURVED;
        if (mesh.source().isPresent() || (!given && Surface.isBlocky(mesh))) {
            return Optional.empty();
        }
        Surface surface = new Surface(mesh);
        List<WholeFace> faces = new ArrayList<>(surface.faces);
        Vector3[] bulges = given ? new Vector3[mesh.edgeCount()] : SmoothWalls.bulges(surface);
        if (given) {
            Arrays.fill(bulges, Vector3.ZERO);
            Map<Integer, List<String>> groups = Offspring.groups(mesh);
            IntStream.range(0, surface.cornerCount())
                    .filter(corner -> shapesTheBoundary(surface, corner, groups))
                    .forEach(corner -> bulges[surface.edge(corner)] = mesh.edgeBulge(surface.edge(corner)));
            for (WholeFace face : interfaces(mesh)) {
                faces.add(face);
                Arrays.stream(face.edges()).forEach(edge -> bulges[edge] = mesh.edgeBulge(edge));
            }
        }
        return Arrays.stream(bulges).anyMatch(bulge -> bulge.norm() > 0)
                ? Optional.of(new WallShape(surface, faces, bulges, given))
                : Optional.empty();
    }

    /** A curve within one group's plane, such as a wall layer's in an inlet, changes nothing, and could cross an edge that stays straight. */
    private static boolean shapesTheBoundary(Surface surface, int corner, Map<Integer, List<String>> groups) {
        WholeFace face = surface.face(corner);
        int across = surface.across(corner);
        return across < 0
                || !Objects.equals(
                        groups.get(face.parts()[0]),
                        groups.get(surface.face(across).parts()[0]))
                || Math.abs(surface.mesh.edgeBulge(surface.edge(corner)).dot(face.normal()))
                        > STRAIGHT / 3 * Math.sqrt(face.area());
    }

    private static List<WholeFace> interfaces(PolyMesh mesh) {
        BitSet between = new BitSet();
        for (String region : mesh.regions()) {
            BitSet inside = new BitSet();
            Arrays.stream(mesh.regionCells(region)).forEach(inside::set);
            IntStream.range(0, mesh.faceCount())
                    .filter(face -> mesh.faceNeighbour(face) >= 0
                            && inside.get(mesh.faceOwner(face)) != inside.get(mesh.faceNeighbour(face)))
                    .forEach(between::set);
        }
        return WholeFace.all(mesh, between::get, (one, other) -> true);
    }

    /** Whether the curves are those of second-order nodes. */
    public boolean isGiven() {
        return given;
    }

    /** By face of the mesh, the mean distance along its normal to the curved wall. */
    public double[] gaps() {
        double[] gaps = new double[surface.mesh.faceCount()];
        for (WholeFace face : surface.faces) {
            double gap = Arrays.stream(face.edges())
                            .mapToDouble(edge -> bulges[edge].dot(face.normal()))
                            .sum()
                    / 3;
            Arrays.stream(face.parts()).forEach(part -> gaps[part] = gap);
        }
        return gaps;
    }

    /** The root mean square of the angles by which the curved edges turn. */
    public double turn() {
        PolyMesh mesh = surface.mesh;
        return Math.sqrt(IntStream.range(0, bulges.length)
                .filter(edge -> bulges[edge].norm() > 0)
                .mapToDouble(edge -> 8
                        * bulges[edge].norm()
                        / mesh.vertex(mesh.edgeVertex(edge, 0))
                                .minus(mesh.vertex(mesh.edgeVertex(edge, 1)))
                                .norm())
                .map(angle -> angle * angle)
                .average()
                .orElse(0));
    }

    /** The greatest height of a face's edges over it. */
    static double height(WholeFace face, Vector3[] bulges) {
        return Arrays.stream(face.edges())
                .mapToDouble(edge -> Math.abs(bulges[edge].dot(face.normal())))
                .max()
                .orElse(0);
    }
}
