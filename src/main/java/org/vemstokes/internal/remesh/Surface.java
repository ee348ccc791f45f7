package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A mesh's boundary, parted at its creases. A corner is one face's vertex, and also stands for the edge from there to the next. The corners
 * at a vertex that no crease parts form a wedge, which has one normal.
 */
final class Surface {
    /** A hexagon's 60 degrees are meant, and an octagon's 45 may be a circle. */
    private static final double SHARP = Math.toRadians(56);

    private static final double COPLANAR = 1e-3;

    final PolyMesh mesh;
    final List<WholeFace> faces;

    /** By corner: its face, and the corner that has the same edge in the other direction, or -1. */
    private final int[] faceOf;

    private final int[] across;
    private final int[] firstCorner;
    private final BitSet creases = new BitSet();
    private final BitSet planes = new BitSet();
    private int[] wedgeOf = new int[0];
    private IntRows wedges = new IntRows(0, new int[1], new int[0]);

    Surface(PolyMesh mesh) {
        this.mesh = mesh;
        this.faces = WholeFace.all(mesh, face -> mesh.faceNeighbour(face) < 0, (one, other) -> true);
        this.firstCorner = new int[faces.size() + 1];
        for (int face = 0; face < faces.size(); face++) {
            firstCorner[face + 1] = firstCorner[face] + faces.get(face).size();
        }
        this.faceOf = new int[firstCorner[faces.size()]];
        for (int face = 0; face < faces.size(); face++) {
            Arrays.fill(faceOf, firstCorner[face], firstCorner[face + 1], face);
        }
        this.across = new int[faceOf.length];
        IntRows atEdge =
                Buckets.rows(IntStream.range(0, faceOf.length).map(this::edge).toArray(), mesh.edgeCount());
        Arrays.setAll(
                across,
                corner -> atEdge.size(edge(corner)) == 2
                        ? atEdge.get(edge(corner), 0) + atEdge.get(edge(corner), 1) - corner
                        : -1);
        addCreases(corner -> across[corner] < 0 || angle(corner) > SHARP);
        findPlanes();
        addCreases(
                corner -> isPlane(corner) != isPlane(across[corner]) || (isPlane(corner) && angle(corner) > COPLANAR));
    }

    /** Whether all boundary faces lie along the axes, as those of voxels do. Then nothing can be round. */
    static boolean isBlocky(PolyMesh mesh) {
        return IntStream.range(0, mesh.faceCount())
                .filter(face -> mesh.faceNeighbour(face) < 0)
                .mapToObj(mesh::faceNormal)
                .allMatch(normal ->
                        Math.abs(normal.x()) + Math.abs(normal.y()) + Math.abs(normal.z()) < 1 + COPLANAR / 2);
    }

    /** The test gets only corners whose edges are no creases yet. */
    void addCreases(IntPredicate test) {
        IntStream.range(0, cornerCount())
                .filter(corner -> !creases.get(corner) && test.test(corner))
                .forEach(creases::set);
        DisjointSets joined = new DisjointSets(cornerCount());
        for (int corner = creases.nextClearBit(0); corner < cornerCount(); corner = creases.nextClearBit(corner + 1)) {
            joined.join(corner, next(across[corner]));
        }
        wedgeOf = new int[cornerCount()];
        wedges = Buckets.rows(wedgeOf, joined.label(wedgeOf));
    }

    /** Coplanar faces are meant as a plane if they surround a vertex. The facets of a curved wall never do. */
    private void findPlanes() {
        IntPredicate flat = corner -> !creases.get(corner) && angle(corner) < COPLANAR;
        DisjointSets coplanar = new DisjointSets(faces.size());
        IntStream.range(0, cornerCount())
                .filter(flat)
                .forEach(corner -> coplanar.join(faceOf[corner], faceOf[across[corner]]));
        BitSet meant = new BitSet();
        for (int wedge = 0; wedge < wedgeCount(); wedge++) {
            if (Arrays.stream(corners(wedge)).allMatch(flat)) {
                meant.set(coplanar.root(faceOf[wedges.get(wedge, 0)]));
            }
        }
        IntStream.range(0, faces.size())
                .filter(face -> meant.get(coplanar.root(face)))
                .forEach(planes::set);
    }

    int cornerCount() {
        return faceOf.length;
    }

    WholeFace face(int corner) {
        return faces.get(faceOf[corner]);
    }

    int vertex(int corner) {
        return face(corner).loop()[corner - firstCorner[faceOf[corner]]];
    }

    int edge(int corner) {
        return face(corner).edges()[corner - firstCorner[faceOf[corner]]];
    }

    int next(int corner) {
        return corner + 1 == firstCorner[faceOf[corner] + 1] ? firstCorner[faceOf[corner]] : corner + 1;
    }

    int across(int corner) {
        return across[corner];
    }

    boolean isCrease(int corner) {
        return creases.get(corner);
    }

    boolean isPlane(int corner) {
        return planes.get(faceOf[corner]);
    }

    /** Between the normals of the two faces at a corner's edge. */
    double angle(int corner) {
        return 2
                * StrictMath.asin(Math.min(
                        1,
                        face(corner)
                                        .normal()
                                        .minus(face(across[corner]).normal())
                                        .norm()
                                / 2));
    }

    int wedgeCount() {
        return wedges.count();
    }

    int wedge(int corner) {
        return wedgeOf[corner];
    }

    int[] corners(int wedge) {
        return wedges.row(wedge);
    }

    /** The volume that a wedge's faces sweep is this times the move of its vertex. */
    Vector3 area(int wedge) {
        Vector3 sum = Vector3.ZERO;
        for (int corner : corners(wedge)) {
            sum = sum.plus(face(corner)
                    .normal()
                    .times(face(corner).area() / face(corner).size()));
        }
        return sum;
    }
}
