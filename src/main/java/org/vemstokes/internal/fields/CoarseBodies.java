package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.Buckets;
import org.vemstokes.internal.collections.DisjointSets;
import org.vemstokes.internal.collections.IntRows;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A body in the fluid disturbs it within about its own width. Cells that reach much further cannot show that, and then the force on it is
 * wrong, however small the body's share of the flow's energy.
 */
public final class CoarseBodies {
    /** A body's force is off by 5% once the cells at it reach this share of its width into the fluid. */
    private static final double REACH = 0.75;

    /** Walls whose mean normal is longer than this are too flat to be a body, or the part of one between planes of symmetry. */
    private static final double FLAT = 0.8;

    /** A connected part of a group. */
    public record Body(int[] faces, double area, double width, double reach) {}

    private CoarseBodies() {}

    /** The bodies among some boundary faces whose cells reach too far. */
    public static List<Body> of(PolyMesh mesh, int[] walls) {
        IntRows parts = connected(mesh, walls);
        return IntStream.range(0, parts.count())
                .mapToObj(part -> body(
                        mesh, Arrays.stream(parts.row(part)).map(i -> walls[i]).toArray()))
                .flatMap(Optional::stream)
                .filter(body -> body.reach > REACH * body.width)
                .toList();
    }

    /** A warning if such bodies make up a tenth of a group's walls. */
    static Optional<String> warning(PolyMesh mesh, String group, int[] walls) {
        List<Body> coarse = of(mesh, walls);
        double area = Arrays.stream(walls).mapToDouble(mesh::faceArea).sum();
        return coarse.stream().mapToDouble(Body::area).sum() < 0.1 * area
                ? Optional.empty()
                : coarse.stream()
                        .max(Comparator.comparingDouble(Body::area))
                        .map(body -> String.format(
                                Locale.ROOT,
                                "The force on \"%s\" may be far off: a body there is about %.2g across, and the cells at it reach %.2g into the fluid."
                                        + " Grade the mesh towards it, or use --goal force:%s with --refine-to (in Java, withGoals and withRefinementTo).",
                                group,
                                body.width,
                                body.reach,
                                group));
    }

    /** By part, its places in the list. */
    private static IntRows connected(PolyMesh mesh, int[] faces) {
        DisjointSets joined = new DisjointSets(faces.length);
        int[] faceAt = new int[faces.length == 0 ? 0 : mesh.vertexCount()];
        for (int i = 0; i < faces.length; i++) {
            for (int corner = 0; corner < mesh.faceSize(faces[i]); corner++) {
                int vertex = mesh.faceVertex(faces[i], corner);
                if (faceAt[vertex] > 0) {
                    joined.join(faceAt[vertex] - 1, i);
                }
                faceAt[vertex] = i + 1;
            }
        }
        int[] labels = new int[faces.length];
        return Buckets.rows(labels, joined.label(labels));
    }

    /** Nothing if the fluid lies inside the faces, or beside them. */
    private static Optional<Body> body(PolyMesh mesh, int[] faces) {
        Vector3 origin = mesh.faceCentroid(faces[0]);
        Vector3 offsets = Vector3.ZERO;
        Vector3 normals = Vector3.ZERO;
        double area = 0;
        double cones = 0;
        for (int face : faces) {
            Vector3 offset = mesh.faceCentroid(face).minus(origin).times(mesh.faceArea(face));
            offsets = offsets.plus(offset);
            normals = normals.plus(mesh.faceNormal(face).times(mesh.faceArea(face)));
            area += mesh.faceArea(face);
            cones += mesh.faceNormal(face).dot(offset);
        }
        // Normals point out of the fluid. A plate, with both its sides, encloses nothing.
        double depth = (normals.dot(offsets) / area - cones) / area;
        if (normals.norm() > FLAT * area || depth < -1e-6 * Math.sqrt(area)) {
            return Optional.empty();
        }
        double reach = Arrays.stream(faces)
                .mapToDouble(face -> mesh.faceArea(face) * reach(mesh, face))
                .sum();
        return Optional.of(
                new Body(faces, area, width(mesh, faces, origin.plus(offsets.times(1 / area)), area), reach / area));
    }

    /** A tetrahedron's far corner is four times as high as its centroid, and a prism's end twice. */
    private static double reach(PolyMesh mesh, int face) {
        int cell = mesh.faceOwner(face);
        return (mesh.cellSize(cell) == 4 ? 4 : 2)
                * Math.abs(
                        mesh.cellCentroid(cell).minus(mesh.faceCentroid(face)).dot(mesh.faceNormal(face)));
    }

    /** From the second invariant of the faces' second moments over the first. That gives a sphere's diameter, and ignores a wire's length. */
    private static double width(PolyMesh mesh, int[] faces, Vector3 centre, double area) {
        double[] moments = new double[9];
        for (int face : faces) {
            for (int corner = 0; corner < mesh.faceSize(face); corner++) {
                Vector3 offset = mesh.vertex(mesh.faceVertex(face, corner)).minus(centre);
                for (int i = 0; i < 9; i++) {
                    moments[i] +=
                            mesh.faceArea(face) / area / mesh.faceSize(face) * offset.get(i / 3) * offset.get(i % 3);
                }
            }
        }
        double trace = moments[0] + moments[4] + moments[8];
        return Math.sqrt(6 * Math.max(0, trace - Matrices.dot(moments, moments) / trace));
    }
}
