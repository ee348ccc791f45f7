package org.vemstokes.internal.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The point from which a cell's faces are coned into tetrahedra. */
public final class Apex {
    private static final int STEPS = 200;

    private Apex() {}

    /** The centroid if it sees every face well, and else the best point that is found by stepping away from the worst face. */
    public static Vector3 of(PolyMesh mesh, int cell) {
        int[] faces = IntStream.range(0, mesh.cellSize(cell))
                .map(i -> mesh.cellFace(cell, i))
                .toArray();
        double thickness = mesh.cellVolume(cell)
                / Arrays.stream(faces).mapToDouble(mesh::faceArea).sum();
        Vector3 point = mesh.cellCentroid(cell);
        Vector3 best = point;
        double highest = Double.NEGATIVE_INFINITY;
        for (double wanted = thickness / 2; wanted > 1e-3 * thickness; wanted /= 4) {
            for (int step = 0; step < STEPS; step++) {
                double least = Double.POSITIVE_INFINITY;
                Vector3 inward = Vector3.ZERO;
                for (int face : faces) {
                    Vector3 normal = mesh.faceNormal(face).times(mesh.faceOwner(face) == cell ? -1 : 1);
                    double height = point.minus(mesh.faceCentroid(face)).dot(normal);
                    inward = height < least ? normal : inward;
                    least = Math.min(least, height);
                }
                best = least > highest ? point : best;
                highest = Math.max(highest, least);
                if (highest >= wanted / 2) {
                    return best;
                }
                point = point.plus(inward.times(wanted - least));
            }
        }
        return highest > -thickness / 10 ? best : mesh.cellCentroid(cell);
    }
}
