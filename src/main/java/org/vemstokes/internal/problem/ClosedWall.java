package org.vemstokes.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The wall of a rigid body.
 *
 * @param centroid that of the volume within, or of the wall itself if the body has no thickness
 * @param radius the largest distance of a face from it
 */
public record ClosedWall(Vector3 centroid, double radius) {
    /** Refuses faces that are no closed wall. One with a rim would touch the rest of the boundary there. */
    public static void check(FlowData data, int[] faces, String group) {
        PolyMesh mesh = data.mesh();
        Arguments.check(faces.length > 0, "the body \"" + group + "\" is not a closed wall: it has no face");
        BitSet own = new BitSet();
        BitSet vertices = new BitSet();
        for (int face : faces) {
            own.set(face);
            corners(mesh, face).forEach(vertices::set);
        }
        Arrays.stream(data.boundaryFaces())
                .filter(face -> !own.get(face))
                .flatMap(face -> corners(mesh, face))
                .filter(vertices::get)
                .findFirst()
                .ifPresent(vertex -> {
                    throw new InvalidInputException("the body \"" + group
                            + "\" is not a closed wall: it meets the rest of the boundary, or another condition, at "
                            + mesh.vertex(vertex));
                });
    }

    private static IntStream corners(PolyMesh mesh, int face) {
        return IntStream.range(0, mesh.faceSize(face)).map(i -> mesh.faceVertex(face, i));
    }

    public static ClosedWall of(PolyMesh mesh, int[] faces) {
        Vector3 origin = mesh.faceCentroid(faces[0]);
        double area = 0;
        double volume = 0;
        Vector3 ofArea = Vector3.ZERO;
        Vector3 ofVolume = Vector3.ZERO;
        for (int face : faces) {
            Vector3 offset = mesh.faceCentroid(face).minus(origin);
            double cone = mesh.faceArea(face) * mesh.faceNormal(face).dot(offset) / 3;
            area += mesh.faceArea(face);
            volume += cone;
            ofArea = ofArea.plus(offset.times(mesh.faceArea(face)));
            ofVolume = ofVolume.plus(offset.times(0.75 * cone));
        }
        Vector3 centroid = origin.plus(
                Math.abs(volume) > 1e-8 * Math.pow(area, 1.5) ? ofVolume.times(1 / volume) : ofArea.times(1 / area));
        return new ClosedWall(
                centroid,
                Arrays.stream(faces)
                        .flatMap(face -> corners(mesh, face))
                        .mapToDouble(
                                vertex -> mesh.vertex(vertex).minus(centroid).norm())
                        .max()
                        .orElseThrow());
    }
}
