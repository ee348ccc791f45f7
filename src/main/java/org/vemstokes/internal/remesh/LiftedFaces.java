package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A mesh's faces with a vertex lifted over the middle of each curved edge. Each wall face encloses the volume of its quadratic patch. */
final class LiftedFaces {
    /** The mesh's vertices, and then the new ones. */
    final List<Vector3> points;

    private final WallFit fit;
    private final PolyMesh mesh;

    /** By edge, where it has one. */
    private final Map<Integer, Integer> middles = new HashMap<>();

    /** By face of the mesh, where it is fanned. */
    private final Map<Integer, List<int[]>> fans = new HashMap<>();

    LiftedFaces(WallFit fit) {
        this.fit = fit;
        this.mesh = fit.shape.surface.mesh;
        this.points = new ArrayList<>(Arrays.asList(fit.points));
        List<WholeFace> curved = fit.shape.faces.stream()
                .filter(face -> WallShape.height(face, fit.bulges) > WallShape.STRAIGHT / 3 * Math.sqrt(face.area()))
                .toList();
        // Only four triangles hold the volume, so a curved triangle's straight edges get middles too.
        BitSet halved = new BitSet();
        curved.stream()
                .filter(face -> face.size() == 3)
                .forEach(face ->
                        Arrays.stream(face.edges()).map(fit.images::edge).forEach(halved::set));
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (fit.bulges[edge].norm() > 0 || halved.get(fit.images.edge(edge))) {
                Vector3 middle = points.get(mesh.edgeVertex(edge, 0))
                        .plus(points.get(mesh.edgeVertex(edge, 1)))
                        .times(0.5);
                middles.put(edge, points.size());
                points.add(middle.plus(fit.bulges[edge].times(WallFit.LIFT)));
            }
        }
        curved.stream().filter(face -> face.size() > 3).forEach(this::fan);
    }

    private void fan(WholeFace face) {
        int centre = face.centre() == WholeFace.WHOLE ? points.size() : face.centre();
        Vector3 mean = Loop.mean(face.loop(), points::get);
        Vector3 top =
                mean.plus(Loop.mean(face.edges(), edge -> fit.bulges[edge]).times(rise(face, mean)));
        if (centre == points.size()) {
            points.add(top);
        }
        points.set(centre, top);
        for (int i = 0; i < face.size(); i++) {
            List<int[]> triangles = fans.computeIfAbsent(face.parts()[i], part -> new ArrayList<>());
            int middle = middles.getOrDefault(face.edges()[i], face.loop()[i]);
            if (middle != face.loop()[i]) {
                triangles.add(new int[] {centre, face.loop()[i], middle});
            }
            triangles.add(new int[] {centre, middle, Loop.at(face.loop(), i + 1)});
        }
    }

    /** The lift of a fan's centre over the mean bulge. Beyond four corners it is that for a sphere. */
    private double rise(WholeFace face, Vector3 mean) {
        double spokes = 0;
        double sides = 0;
        for (int i = 0; i < face.size(); i++) {
            Vector3 corner = points.get(face.loop()[i]);
            spokes += Math.pow(corner.minus(mean).norm(), 2);
            sides += Math.pow(
                    corner.minus(points.get(Loop.at(face.loop(), i + 1))).norm(), 2);
        }
        return face.size() == 4 ? 8.0 / 3 : 6 * spokes / sides - 1.0 / 3;
    }

    /** The polygons that a face becomes, in its direction. */
    List<int[]> of(int face) {
        List<int[]> fan = fans.get(face);
        if (fan != null) {
            return fan;
        }
        IntList loop = new IntList();
        int[] corners = WholeFace.loop(mesh, face);
        int[] between = new int[corners.length];
        for (int i = 0; i < corners.length; i++) {
            between[i] = middles.getOrDefault(mesh.faceEdge(face, i), -1);
            loop.add(corners[i]);
            if (between[i] >= 0) {
                loop.add(between[i]);
            }
        }
        return corners.length > 3 || loop.size() == 3
                ? List.of(loop.toArray())
                : triangle(corners, between, mesh.faceNeighbour(face) < 0);
    }

    /** A boundary face gets no diagonal, which its periodic image might draw the other way. */
    private static List<int[]> triangle(int[] corners, int[] between, boolean outer) {
        long count = Arrays.stream(between).filter(middle -> middle >= 0).count();
        int first = 0;
        while (count < 3 && (between[first] < 0 || Loop.at(between, first - 1) >= 0)) {
            first++;
        }
        int a = corners[first];
        int b = Loop.at(corners, first + 1);
        int c = Loop.at(corners, first + 2);
        int ab = between[first];
        int bc = Loop.at(between, first + 1);
        int ca = Loop.at(between, first + 2);
        if (count == 1) {
            return List.of(new int[] {a, ab, c}, new int[] {ab, b, c});
        }
        if (count == 3) {
            return List.of(new int[] {a, ab, ca}, new int[] {ab, b, bc}, new int[] {bc, c, ca}, new int[] {ab, bc, ca});
        }
        return outer
                ? List.of(new int[] {ab, b, bc}, new int[] {a, ab, bc, c})
                : List.of(new int[] {ab, b, bc}, new int[] {a, ab, bc}, new int[] {a, bc, c});
    }

    double volume(int cell) {
        double volume = 0;
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            for (int[] loop : of(face)) {
                volume +=
                        (mesh.faceOwner(face) == cell ? 1 : -1) * Loop.cone(loop, points::get, mesh.cellCentroid(cell));
            }
        }
        return volume;
    }
}
