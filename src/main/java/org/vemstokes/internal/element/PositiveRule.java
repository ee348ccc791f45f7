package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A quadrature rule on a cell with positive weights that sum to 1, so that any positive viscosity gives a positive
 * form. It is exact on cells that are star-shaped about a vertex or the centroid, and have convex faces. On others, points
 * of negative weight are left out, and the basis is orthonormal under what remains: a constant viscosity is still exact.
 */
final class PositiveRule {
    int count;

    /** By point: x, y, z and the weight. */
    private double[] points = new double[1024];

    /** By polynomial up to degree k-1, and point. */
    double[][] basis = Tables.EMPTY;

    private final CellSpace local;
    private final LineRule radial;
    private boolean signed;

    PositiveRule(CellSpace local) {
        this.local = local;
        this.radial = LineRule.gauss(local.space.degree + 1, 2);
    }

    double coordinate(int point, int axis) {
        return points[4 * point + axis];
    }

    double weight(int point) {
        return points[4 * point + 3];
    }

    /** Moves to the cell that the space is on. */
    void compute() {
        count = 0;
        signed = false;
        local.space.loadRule.onCell(local.space.mesh, local.integrals.cell, this::add);
        if (signed) {
            count = 0;
            addConesFromCentroid();
        }
        CellFrame frame = local.integrals.frame;
        double total = 0;
        for (int q = 0; q < count; q++) {
            total += weight(q);
        }
        int size = local.scalar.orthonormal.length;
        basis = Tables.zeroed(basis, size, count);
        double[][] gram = new double[size][size];
        double[] values = new double[size];
        double[] place = new double[3];
        for (int q = 0; q < count; q++) {
            points[4 * q + 3] /= total;
            Vector3 offset = Vector3.of(coordinate(q, 0), coordinate(q, 1), coordinate(q, 2));
            local.space.spatial.evaluate(frame.coordinates(offset, place), values);
            for (int i = 0; i < size; i++) {
                basis[i][q] = values[i];
                for (int j = i; j < size; j++) {
                    gram[i][j] += weight(q) * values[i] * values[j];
                }
            }
            for (int axis = 0; axis < 3; axis++) {
                points[4 * q + axis] += frame.anchor().get(axis);
            }
        }
        Cholesky.factor(gram, size);
        Triangular.solveTransposed(Block.of(gram), size, Block.of(basis), count);
    }

    private void addConesFromCentroid() {
        PolyMesh mesh = local.space.mesh;
        CellFrame frame = local.integrals.frame;
        Vector3 apex = frame.centre();
        for (int f = 0; f < mesh.cellSize(local.integrals.cell); f++) {
            int face = mesh.cellFace(local.integrals.cell, f);
            Vector3 corner = Quadrature.faceAnchor(mesh, face)
                    .minus(Quadrature.cellAnchor(mesh, local.integrals.cell))
                    .minus(apex);
            double height =
                    CellFrame.outwardArea(mesh, local.integrals.cell, face).dot(corner) / mesh.faceArea(face);
            local.space.loadRule.onFace(mesh, face, (dx, dy, dz, weight) -> {
                Vector3 ray = corner.plus(Vector3.of(dx, dy, dz));
                for (int r = 0; r < radial.count(); r++) {
                    Vector3 point = apex.plus(ray.times(1 - radial.points()[r]));
                    add(point.x(), point.y(), point.z(), weight * height * radial.weights()[r]);
                }
            });
        }
    }

    private void add(double dx, double dy, double dz, double weight) {
        if (weight <= 0) {
            signed |= weight < -1e-12 * local.integrals.frame.volume();
            return;
        }
        if (4 * count == points.length) {
            points = Arrays.copyOf(points, 2 * points.length);
        }
        points[4 * count] = dx;
        points[4 * count + 1] = dy;
        points[4 * count + 2] = dz;
        points[4 * count + 3] = weight;
        count++;
    }
}
