package org.vemstokes.mesh;

import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.partition.Tessellation;

/** How the cells of a mesh are coupled through their faces, for the partitioners. */
final class Contacts {
    /** A face below this share of its cells' cross-sections holds them together like a hinge. */
    private static final double HINGE = 0.08;

    /** Up to this area, in units of a cube's face for the same volume, a face is an ordinary one. A regular tetrahedron has 1.8. */
    private static final double ORDINARY = 2.5;

    private static final int STRONGEST = 100;

    private Contacts() {}

    static Tessellation of(PolyMesh mesh) {
        Parallel parallel = Parallel.ambient();
        boolean[] firmFaces = firmFaces(mesh, parallel);
        IntRows.Builder neighbours = new IntRows.Builder();
        IntList faces = new IntList();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 0; i < mesh.cellSize(cell); i++) {
                int face = mesh.cellFace(cell, i);
                if (mesh.faceNeighbour(face) >= 0) {
                    neighbours.add(mesh.faceOwner(face) + mesh.faceNeighbour(face) - cell);
                    faces.add(face);
                }
            }
            neighbours.endRow();
        }
        Tessellation cells = new Tessellation(
                neighbours.view(),
                new int[faces.size()],
                new int[faces.size()],
                new boolean[faces.size()],
                new double[3 * mesh.cellCount()],
                new double[6 * mesh.cellCount()]);
        parallel.forRanges(mesh.cellCount(), 1024, (from, to) -> {
            for (int link = cells.neighbours().from(from);
                    link < cells.neighbours().from(to);
                    link++) {
                cells.sizes()[link] = 1 + mesh.faceSize(faces.get(link));
                cells.strengths()[link] = strength(mesh, faces.get(link));
                cells.firm()[link] = firmFaces[faces.get(link)];
            }
            for (int cell = from; cell < to; cell++) {
                locate(mesh, cell, cells);
            }
        });
        return cells;
    }

    /** Where the large face of a flat cell is cut, nearly all its unknowns must become primal. */
    private static int strength(PolyMesh mesh, int face) {
        double volume = (mesh.cellVolume(mesh.faceOwner(face)) + mesh.cellVolume(mesh.faceNeighbour(face))) / 2;
        double area = mesh.faceArea(face) / ORDINARY;
        double ratio = area * Math.sqrt(area) / volume;
        return (int) Math.min(STRONGEST, Math.max(1, 2 * ratio + 0.3));
    }

    /**
     * A part that hung together by a hinge would have a motion of almost no energy, which no fixed coarse space controls. So
     * hinges count only where a body would fall apart without them.
     */
    private static boolean[] firmFaces(PolyMesh mesh, Parallel parallel) {
        boolean[] firm = new boolean[mesh.faceCount()];
        parallel.forRanges(firm.length, 2048, (from, to) -> {
            for (int face = from; face < to; face++) {
                firm[face] = mesh.faceNeighbour(face) >= 0
                        && (spans(mesh, face, mesh.faceOwner(face)) || spans(mesh, face, mesh.faceNeighbour(face)));
            }
        });
        DisjointSets joined = new DisjointSets(mesh.cellCount());
        for (int pass = 0; pass < 2; pass++) {
            for (int face = 0; face < firm.length; face++) {
                int owner = mesh.faceOwner(face);
                int other = mesh.faceNeighbour(face);
                firm[face] |= pass == 1 && other >= 0 && joined.root(owner) != joined.root(other);
                if (firm[face]) {
                    joined.join(owner, other);
                }
            }
        }
        return firm;
    }

    private static boolean spans(PolyMesh mesh, int face, int cell) {
        double shadow = 0;
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int other = mesh.cellFace(cell, i);
            shadow += mesh.faceArea(other) * Math.abs(mesh.faceNormal(other).dot(mesh.faceNormal(face))) / 2;
        }
        return mesh.faceArea(face) >= HINGE * shadow;
    }

    private static void locate(PolyMesh mesh, int cell, Tessellation cells) {
        double[] bounds = cells.bounds();
        for (int axis = 0; axis < 3; axis++) {
            cells.centres()[3 * cell + axis] = mesh.cellCentroid(cell).get(axis);
            bounds[6 * cell + axis] = Double.POSITIVE_INFINITY;
            bounds[6 * cell + 3 + axis] = Double.NEGATIVE_INFINITY;
        }
        for (int i = 0; i < mesh.cellSize(cell); i++) {
            int face = mesh.cellFace(cell, i);
            for (int j = 0; j < mesh.faceSize(face); j++) {
                int vertex = mesh.faceVertex(face, j);
                for (int axis = 0; axis < 3; axis++) {
                    bounds[6 * cell + axis] = Math.min(bounds[6 * cell + axis], mesh.coordinate(vertex, axis));
                    bounds[6 * cell + 3 + axis] = Math.max(bounds[6 * cell + 3 + axis], mesh.coordinate(vertex, axis));
                }
            }
        }
    }
}
