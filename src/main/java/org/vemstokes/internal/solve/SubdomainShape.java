package org.vemstokes.internal.solve;

import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** What the subdomains' shapes ask of the preconditioner. */
enum SubdomainShape {
    /** The whole boxes of a lattice. */
    BOXES,
    COMPACT,
    /**
     * Some are plates or rods. Fluid that is squeezed along one costs far more than a fixed coarse space sees, so the
     * condition number grows with the square of their aspect ratio.
     */
    SLENDER;

    /** In terms of {@link #slenderness}: a cube has 1, sides of 2, 1 and 1 give 1.22, and sides of 3, 1 and 1 give 1.61. */
    private static final double SLENDEREST = 1.3;

    /** The shape of subdomains that the user has asked for. */
    static SubdomainShape of(PolyMesh mesh, Partition partition) {
        int count = partition.subdomainCount();
        double[] volumes = new double[count];
        double[][] centres = new double[count][3];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int subdomain = partition.subdomainOf(cell);
            volumes[subdomain] += mesh.cellVolume(cell);
            for (int axis = 0; axis < 3; axis++) {
                centres[subdomain][axis] += (mesh.cellCentroid(cell).get(axis) - centres[subdomain][axis])
                        * (mesh.cellVolume(cell) / volumes[subdomain]);
            }
        }
        double[][][] spreads = new double[count][3][3];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int subdomain = partition.subdomainOf(cell);
            double[] centre = centres[subdomain];
            Vector3 offset = mesh.cellCentroid(cell).minus(Vector3.of(centre[0], centre[1], centre[2]));
            addCube(offset, mesh.cellVolume(cell), volumes[subdomain], spreads[subdomain]);
        }
        double worst = 0;
        for (double[][] spread : spreads) {
            worst = Math.max(worst, slenderness(spread));
        }
        return count > 1 && worst > SLENDEREST ? SLENDER : COMPACT;
    }

    /** Adds a cell's second moments, in units of its subdomain's size. It counts as a cube: flat cells get the adaptive space anyway. */
    private static void addCube(Vector3 offset, double volume, double ofSubdomain, double[][] spread) {
        double share = volume / ofSubdomain;
        double side = StrictMath.cbrt(share);
        Vector3 scaled = offset.times(1 / StrictMath.cbrt(ofSubdomain));
        for (int i = 0; i < 3; i++) {
            spread[i][i] += share * side * side / 12;
            for (int j = 0; j < 3; j++) {
                spread[i][j] += share * scaled.get(i) * scaled.get(j);
            }
        }
    }

    /** The root of the mean eigenvalue times the mean of their inverses. */
    private static double slenderness(double[][] spread) {
        Vector3 x = Vector3.of(spread[0][0], spread[0][1], spread[0][2]);
        Vector3 y = Vector3.of(spread[1][0], spread[1][1], spread[1][2]);
        Vector3 z = Vector3.of(spread[2][0], spread[2][1], spread[2][2]);
        double traceOfInverse = (y.cross(z).x() + z.cross(x).y() + x.cross(y).z()) / x.dot(y.cross(z));
        return Math.sqrt((x.x() + y.y() + z.z()) * traceOfInverse) / 3;
    }
}
