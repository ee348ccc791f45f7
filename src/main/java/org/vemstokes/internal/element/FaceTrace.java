package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.Matrices;

/**
 * A face's part of the trace stabilisation, {@code |P w|^2 + 1/3 sum d_e |w - P w|^2}. The first term integrates the
 * squared gradient of the face's H1 projection over the face, the others that of the remainder along each edge e, and
 * d_e is the face's half-width across e.
 */
final class FaceTrace {
    /** The modes of the remainder peak on the edges, so they hold a third of what their values there suggest. */
    private static final double PEAK = 1.0 / 3;

    private final VirtualSpace space;
    private double[][] rows = Tables.EMPTY;
    private double[][] remainders = Tables.EMPTY;

    FaceTrace(VirtualSpace space) {
        this.space = space;
    }

    /** Returns the form's matrix on the face's nodes, in {@code old} if that fits. */
    double[][] matrix(FaceSpace face, double[][] old) {
        int nodes = face.nodes.length;
        int slopes = face.stiffnessFactor.length;
        rows = Tables.zeroed(rows, slopes + face.pointCount(), nodes);
        double root = Math.sqrt(space.mesh.faceArea(face.face()));
        for (int i = 0; i < slopes; i++) {
            for (int j = i; j < slopes; j++) {
                Matrices.addScaled(root * face.stiffnessFactor[i][j], face.projection[j + 1], rows[i]);
            }
        }
        remainders = Tables.zeroed(remainders, face.pointCount(), nodes);
        for (int i = 0; i < remainders.length; i++) {
            remainders[i][i] = 1;
        }
        Tables.addProduct(-1, face.pointValues, face.projection, remainders);
        for (int edge = 0; edge < face.corners.length; edge++) {
            setEdgeRows(face, edge, slopes + edge * space.degree);
        }
        double[][] matrix = Tables.zeroed(old, nodes, nodes);
        Tables.addTransposedProduct(1, rows, rows, matrix);
        return matrix;
    }

    private void setEdgeRows(FaceSpace face, int edge, int firstRow) {
        int k = space.degree;
        double[] spreads = face.frame.spreads();
        double[] p = face.corners[edge];
        double[] q = face.corners[(edge + 1) % face.corners.length];
        double u = q[0] - p[0];
        double v = q[1] - p[1];
        double squaredLength = u * u * spreads[0] * spreads[0] + v * v * spreads[1] * spreads[1];
        double widthOverLength = spreads[0] * spreads[1] * Math.sqrt(3 * (u * u + v * v)) / squaredLength;
        double weight = Math.sqrt(PEAK * widthOverLength);
        for (int g = 0; g < k; g++) {
            for (int j = 0; j <= k; j++) {
                Matrices.addScaled(
                        weight * space.edgeSlopes[g][j],
                        remainders[(edge * k + j) % remainders.length],
                        rows[firstRow + g]);
            }
        }
    }
}
