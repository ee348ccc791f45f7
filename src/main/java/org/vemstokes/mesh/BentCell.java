package org.vemstokes.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;

/**
 * A thin cell between two fans of triangles, which is what splitting leaves of two warped faces.
 *
 * @param top the fan's centre, then its rim counter-clockwise from outside
 * @param bottom the other fan's centre, then the vertex across the cell from each of that rim's
 * @param wedgeOfFace for each of the cell's faces its wedge; wedge i lies between rim vertices i and i + 1
 */
record BentCell(int cell, int[] top, int[] bottom, int[] wedgeOfFace) {
    /** A cell is cut if its middle surface leaves a plane by this share of its thickness. The error grows as its square. */
    private static final double BENT = 0.04;

    /** A cell that is thicker than this share of its width is no better for being cut. */
    private static final double THIN = 0.35;

    /** Two fans of four triangles, and four sides. */
    private static final int FEWEST_FACES = 12;

    static Optional<BentCell> of(PolyMesh mesh, int cell) {
        if (mesh.cellSize(cell) < FEWEST_FACES) {
            return Optional.empty();
        }
        int[][] loops = new int[mesh.cellSize(cell)][];
        Map<Integer, Double> fanAreas = new TreeMap<>();
        for (int i = 0; i < loops.length; i++) {
            int face = mesh.cellFace(cell, i);
            int[] loop = mesh.topology.faces().row(face);
            loops[i] = mesh.faceOwner(face) == cell ? loop : Loops.reversed(loop);

            if (loop.length == 3) {
                Arrays.stream(loop).forEach(vertex -> fanAreas.merge(vertex, mesh.faceArea(face), Double::sum));
            }
        }
        List<Integer> centres = fanAreas.keySet().stream()
                .sorted(Comparator.comparingDouble(vertex -> -fanAreas.getOrDefault(vertex, 0.0)))
                .limit(2)
                .toList();
        if (centres.size() < 2) {
            return Optional.empty();
        }
        int[] top = fan(loops, centres.get(0));
        int[] bottom = across(loops, top, fan(loops, centres.get(1)));
        if (bottom.length == 0 || !isBent(mesh, cell, top, bottom)) {
            return Optional.empty();
        }
        return Optional.of(new BentCell(cell, top, bottom, wedges(loops, top, bottom)))
                .filter(bent -> bent.hasWholeWedges(mesh));
    }

    int wedges() {
        return top.length - 1;
    }

    /** The faces between a wedge and the next, counter-clockwise from outside the first. */
    int[][] wall(PolyMesh mesh, int wedge) {
        int rim = 1 + (wedge + 1) % wedges();
        int[] quadrilateral = {top[0], top[rim], bottom[rim], bottom[0]};
        Polygon polygon = new Polygon();
        polygon.load(mesh.geometry.xyz, new IntRows(1, new int[] {0, 4}, quadrilateral), 0);
        return polygon.warp() <= 8 * polygon.rounding()
                ? new int[][] {quadrilateral}
                : new int[][] {{top[0], top[rim], bottom[rim]}, {top[0], bottom[rim], bottom[0]}};
    }

    /** The centre and the rim of the triangles around a vertex, or nothing if another face touches it. */
    private static int[] fan(int[][] loops, int centre) {
        Map<Integer, Integer> next = new TreeMap<>();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                if (loop[i] == centre && loop.length > 3) {
                    return new int[0];
                }
                if (loop[i] == centre) {
                    next.put(loop[(i + 1) % 3], loop[(i + 2) % 3]);
                }
            }
        }
        int first = next.keySet().iterator().next();
        return IntStream.concat(
                        IntStream.of(centre),
                        IntStream.iterate(first, vertex -> next.getOrDefault(vertex, first))
                                .limit(next.size()))
                .toArray();
    }

    /** The second fan in the order of the first, or nothing unless edges pair their rims one to one. */
    private static int[] across(int[][] loops, int[] top, int[] fan) {
        if (top.length < 5
                || fan.length != top.length
                || IntStream.concat(Arrays.stream(top), Arrays.stream(fan))
                                .distinct()
                                .count()
                        < 2L * top.length) {
            return new int[0];
        }
        Set<Long> edges = new HashSet<>();
        for (int[] loop : loops) {
            for (int i = 0; i < loop.length; i++) {
                edges.add(Edges.key(loop[i], Loops.next(loop, i)));
            }
        }
        int count = top.length - 1;
        for (int shift = 0; shift < count; shift++) {
            int[] bottom = fan.clone();
            for (int i = 0; i < count; i++) {
                bottom[1 + i] = fan[1 + Math.floorMod(shift - i, count)];
            }
            if (IntStream.rangeClosed(1, count).allMatch(i -> edges.contains(Edges.key(top[i], bottom[i])))) {
                return bottom;
            }
        }
        return new int[0];
    }

    private static boolean isBent(PolyMesh mesh, int cell, int[] top, int[] bottom) {
        int count = top.length - 1;
        double[] middle = new double[3 * count];
        Arrays.setAll(
                middle, i -> (mesh.coordinate(top[1 + i / 3], i % 3) + mesh.coordinate(bottom[1 + i / 3], i % 3)) / 2);
        Polygon surface = new Polygon();
        surface.load(
                middle,
                new IntRows(1, new int[] {0, count}, IntStream.range(0, count).toArray()),
                0);
        double thickness = mesh.cellVolume(cell) / surface.area();
        return thickness < THIN * Math.sqrt(surface.area()) && surface.warp() > BENT * thickness;
    }

    /** Spreads each top triangle's number over the faces that it reaches without crossing a wall. */
    private static int[] wedges(int[][] loops, int[] top, int[] bottom) {
        Set<Long> walls = new HashSet<>();
        for (int i = 1; i < top.length; i++) {
            walls.addAll(
                    List.of(Edges.key(top[0], top[i]), Edges.key(top[i], bottom[i]), Edges.key(bottom[i], bottom[0])));
        }
        Map<Long, Integer> faceAtEdge = new HashMap<>();
        DisjointSets sets = new DisjointSets(loops.length);
        for (int face = 0; face < loops.length; face++) {
            for (int i = 0; i < loops[face].length; i++) {
                long edge = Edges.key(loops[face][i], Loops.next(loops[face], i));
                Integer other = faceAtEdge.put(edge, face);
                if (other != null && !walls.contains(edge)) {
                    sets.join(other, face);
                }
            }
        }
        int[] wedgeOfRoot = new int[loops.length];
        for (int wedge = 0; wedge < top.length - 1; wedge++) {
            wedgeOfRoot[
                    sets.root(faceAtEdge.getOrDefault(
                            Edges.key(top[1 + wedge], top[1 + (wedge + 1) % (top.length - 1)]), 0))] = wedge;
        }
        return IntStream.range(0, loops.length)
                .map(face -> wedgeOfRoot[sets.root(face)])
                .toArray();
    }

    /** Whether every wedge has a fair volume, which fails where the two fans come close or cross. */
    private boolean hasWholeWedges(PolyMesh mesh) {
        Vector3 origin = mesh.vertex(top[0]);
        double[] volumes = new double[wedges()];
        for (int i = 0; i < wedgeOfFace.length; i++) {
            int face = mesh.cellFace(cell, i);
            volumes[wedgeOfFace[i]] += (mesh.faceOwner(face) == cell ? 1 : -1)
                    * mesh.faceArea(face)
                    * mesh.faceNormal(face).dot(mesh.faceCentroid(face).minus(origin))
                    / 3;
        }
        // The walls pass through the origin, and so add nothing.
        return Arrays.stream(volumes).allMatch(volume -> volume > 0.01 * mesh.cellVolume(cell) / wedges());
    }
}
