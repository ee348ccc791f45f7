package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.Triangular;

/** The integral of the product of two functions on a face, by its nodes. It is exact if one is a polynomial of degree k. */
public final class FaceMass {
    private FaceMass() {}

    /** The product of the L2 projections, plus the mean product of what they miss at the nodes, which makes it definite. */
    public static double[][] of(VirtualSpace space, int face) {
        FaceSpace local = new FaceSpace(space, face);
        int count = local.nodes.length;
        double[][] gram = space.planar.mass(local.means, space.degree, space.degree);
        Cholesky.factor(gram, gram.length);
        double[][] moments = Arrays.copyOf(local.moments, gram.length);
        double[][] projection =
                Arrays.stream(moments).map(row -> Arrays.copyOf(row, count)).toArray(double[][]::new);
        double[][] mass = new double[count][count];
        Triangular.solveBoth(gram, projection);
        double[][] values = Arrays.copyOf(local.pointValues, count);
        System.arraycopy(local.orthonormalMoments, 0, values, local.pointCount(), space.nodesPerFace());
        double[][] missed = Product.of(values, projection);
        for (int i = 0; i < count; i++) {
            missed[i][i] -= 1;
            for (int m = 0; m < gram.length; m++) {
                Matrices.addScaled(moments[m][i], projection[m], mass[i]);
            }
        }
        Tables.addTransposedProduct(1.0 / count, missed, missed, mass);
        Arrays.stream(mass).forEach(row -> Matrices.scale(space.mesh.faceArea(face), row));
        return mass;
    }
}
