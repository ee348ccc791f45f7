package org.vemstokes.internal.remesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Builds a mesh whose cells and faces come from those of another, and inherit their groups, regions and arrays. */
final class Offspring {
    /** A boundary face is known again by any of its edges, since the builder may renumber it or split it into a fan. */
    private record Side(int cell, Vector3 from, Vector3 to) {}

    /** A mesh, with the source of each cell, and of each boundary face. */
    record Built(PolyMesh mesh, int[] cells, int[] faces) {}

    final MeshBuilder builder = PolyMesh.builder();

    private final PolyMesh source;
    private final List<Vector3> points = new ArrayList<>();
    private final Map<Integer, List<String>> groups;
    private final Map<Side, Integer> sides = new HashMap<>();
    private final IntList cells = new IntList();

    Offspring(PolyMesh source) {
        this.source = source;
        this.groups = groups(source);
        source.boundaryGroups().forEach(builder::addBoundaryGroup);
    }

    /** By face, where it is in any. */
    static Map<Integer, List<String>> groups(PolyMesh mesh) {
        Map<Integer, List<String>> groups = new HashMap<>();
        for (String group : mesh.boundaryGroups()) {
            IntStream.concat(Arrays.stream(mesh.boundaryFaces(group)), Arrays.stream(mesh.interiorFaces(group)))
                    .forEach(face -> groups.computeIfAbsent(face, none -> new ArrayList<>())
                            .add(group));
        }
        return groups;
    }

    int addVertex(Vector3 point) {
        points.add(point);
        return builder.addVertex(point.x(), point.y(), point.z());
    }

    /** Adds a cell, after those of its faces that have a source. */
    void addCell(int from, List<int[]> loops) {
        builder.addPolyhedron(loops.toArray(int[][]::new));
        cells.add(from);
    }

    /** Says where a face of the next cell comes from. On the boundary it must run counter-clockwise from outside. */
    void addFace(int from, int[] loop) {
        boolean outer = source.faceNeighbour(from) < 0;
        for (String group : groups.getOrDefault(from, List.of())) {
            if (outer) {
                builder.addBoundarySide(group, cells.size(), loop);
            } else {
                builder.addBoundaryFace(group, loop);
            }
        }
        for (int i = 0; i < loop.length && outer; i++) {
            sides.put(new Side(cells.size(), points.get(loop[i]), points.get(Loop.at(loop, i + 1))), from);
        }
    }

    Built build() {
        int[] from = cells.toArray();
        for (String region : source.regions()) {
            BitSet inside = new BitSet();
            Arrays.stream(source.regionCells(region)).forEach(inside::set);
            IntStream.range(0, from.length)
                    .filter(cell -> inside.get(from[cell]))
                    .forEach(cell -> builder.addToRegion(region, cell));
        }
        source.cellArrays().forEach(name -> builder.addCellArray(name, Matrices.gather(source.cellArray(name), from)));
        source.source().ifPresent(builder::fittedTo);
        PolyMesh mesh = builder.build();
        return new Built(
                mesh,
                from,
                IntStream.range(0, mesh.faceCount())
                        .map(face -> mesh.faceNeighbour(face) < 0 ? sourceOf(mesh, face) : Cover.NONE)
                        .toArray());
    }

    private int sourceOf(PolyMesh mesh, int face) {
        int[] loop = WholeFace.loop(mesh, face);
        for (int i = 0; i < loop.length; i++) {
            Integer found =
                    sides.get(new Side(mesh.faceOwner(face), mesh.vertex(loop[i]), mesh.vertex(Loop.at(loop, i + 1))));
            if (found != null) {
                return found;
            }
        }
        throw new InvalidInputException("the cells near " + mesh.faceCentroid(face)
                + " are too distorted to be curved or split; use flat walls, or mesh finer there");
    }
}
