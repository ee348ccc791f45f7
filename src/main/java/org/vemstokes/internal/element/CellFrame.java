package org.vemstokes.internal.element;

import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A cell's centroid and principal axes. Inside the cell, vectors are counted along these axes, and polynomials are
 * written in the coordinates along them, each divided by the cell's spread in its direction.
 *
 * @param centre the centroid's offset from the anchor
 */
record CellFrame(Vector3 anchor, Vector3 centre, Frame axes, double[] spreads, double volume) {
    static CellFrame of(VirtualSpace space, int cell) {
        PolyMesh mesh = space.mesh;
        Vector3 anchor = Quadrature.cellAnchor(mesh, cell);
        if (space.isTetrahedron(cell)) {
            return ofTetrahedron(mesh, cell, anchor);
        }
        double volume = 0;
        Vector3 moment = Vector3.ZERO;
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            Vector3 position = space.positionAt(space.meanNode(face), anchor);
            double cone = outwardArea(mesh, cell, face).dot(position) / 3;
            volume += cone;
            moment = moment.plus(position.times(0.75 * cone));
        }
        Vector3 centre = moment.times(1 / volume);
        Frame axes = diagonalise(inertia(space, cell, anchor, centre, Frame.CARTESIAN));
        double[][] inertia = inertia(space, cell, anchor, centre, axes);
        double[] spreads = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            spreads[axis] = Math.sqrt(inertia[axis][axis] / volume);
        }
        return new CellFrame(anchor, centre, axes, spreads, volume);
    }

    /** A tetrahedron's second moments are a twentieth of the sum over its corners. */
    private static CellFrame ofTetrahedron(PolyMesh mesh, int cell, Vector3 anchor) {
        int base = mesh.cellFace(cell, 0);
        int side = mesh.cellFace(cell, 1);
        int apex = 0;
        for (int i = 0; i < 3; i++) {
            int vertex = mesh.faceVertex(side, i);
            boolean onBase = vertex == mesh.faceVertex(base, 0)
                    || vertex == mesh.faceVertex(base, 1)
                    || vertex == mesh.faceVertex(base, 2);
            apex = onBase ? apex : vertex;
        }
        Vector3 a = mesh.vertex(mesh.faceVertex(base, 1)).minus(anchor);
        Vector3 b = mesh.vertex(mesh.faceVertex(base, 2)).minus(anchor);
        Vector3 c = mesh.vertex(apex).minus(anchor);
        Vector3 centre = a.plus(b).plus(c).times(0.25);
        Vector3[] corners = {centre.times(-1), a.minus(centre), b.minus(centre), c.minus(centre)};
        double[][] inertia = {new double[3], new double[3], new double[3]};
        for (Vector3 corner : corners) {
            addOuter(1, corner, inertia);
        }
        Frame axes = diagonalise(inertia);
        double[] spreads = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            double sum = 0;
            for (Vector3 corner : corners) {
                double along = corner.dot(axes.direction(axis));
                sum += along * along;
            }
            spreads[axis] = Math.sqrt(sum / 20);
        }
        return new CellFrame(anchor, centre, axes, spreads, Math.abs(a.dot(b.cross(c))) / 6);
    }

    static Vector3 outwardArea(PolyMesh mesh, int cell, int face) {
        return mesh.faceNormal(face).times((mesh.faceOwner(face) == cell ? 1 : -1) * mesh.faceArea(face));
    }

    private static double[][] inertia(VirtualSpace space, int cell, Vector3 anchor, Vector3 centre, Frame axes) {
        double[][] inertia = new double[3][3];
        for (int f = 0; f < space.mesh.cellSize(cell); f++) {
            int face = space.mesh.cellFace(cell, f);
            Vector3 position = space.positionAt(space.meanNode(face), anchor).minus(centre);
            double weight = outwardArea(space.mesh, cell, face).dot(position) / 5;
            addOuter(weight, axes.toComponents(position), inertia);
            addOuter(weight, axes.toComponents(space.faceFrame(face).tangent(0)), inertia);
            addOuter(weight, axes.toComponents(space.faceFrame(face).tangent(1)), inertia);
        }
        return inertia;
    }

    static void addOuter(double weight, Vector3 vector, double[][] matrix) {
        for (int i = 0; i < 3; i++) {
            double factor = weight * vector.get(i);
            matrix[i][0] += factor * vector.x();
            matrix[i][1] += factor * vector.y();
            matrix[i][2] += factor * vector.z();
        }
    }

    /** Leaves the eigenvalues on the diagonal, by Jacobi rotations: MTJ's eigensolver would make all cells wait for one another. */
    static Frame diagonalise(double[][] a) {
        Vector3[] axes = {Frame.CARTESIAN.first(), Frame.CARTESIAN.second(), Frame.CARTESIAN.third()};
        for (int step = 0; step < 18; step++) {
            int p = step % 3;
            int q = (step + 1) % 3;
            int r = (step + 2) % 3;
            if (Math.abs(a[p][q]) > 1e-13 * Math.sqrt(Math.abs(a[p][p] * a[q][q]))) {
                double theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
                double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
                double cosine = 1 / Math.sqrt(tangent * tangent + 1);
                double sine = tangent * cosine;
                a[p][p] -= tangent * a[p][q];
                a[q][q] += tangent * a[p][q];
                a[p][q] = 0;
                a[q][p] = 0;
                a[p][r] = cosine * a[r][p] - sine * a[r][q];
                a[q][r] = sine * a[r][p] + cosine * a[r][q];
                a[r][p] = a[p][r];
                a[r][q] = a[q][r];
                Vector3 turned = axes[p].times(cosine).minus(axes[q].times(sine));
                axes[q] = axes[p].times(sine).plus(axes[q].times(cosine));
                axes[p] = turned;
            }
        }
        return new Frame(axes[0], axes[1], axes[2]);
    }

    /** The change of the cell's coordinates along a vector. */
    double[] scaled(Vector3 vector, double[] target) {
        target[0] = axes.first().dot(vector) / spreads[0];
        target[1] = axes.second().dot(vector) / spreads[1];
        target[2] = axes.third().dot(vector) / spreads[2];
        return target;
    }

    /** The cell's coordinates of a point, given as its offset from the anchor. */
    double[] coordinates(Vector3 offset, double[] target) {
        return scaled(offset.minus(centre), target);
    }

    /** Half the width, along a unit vector, of the box that has the cell's spread in that direction. */
    double halfWidth(Vector3 direction) {
        Vector3 along = axes.toComponents(direction);
        return Math.sqrt(3)
                * Vector3.of(along.x() * spreads[0], along.y() * spreads[1], along.z() * spreads[2])
                        .norm();
    }

    /** The length that makes a divergence a velocity. */
    double thickness() {
        return Math.min(spreads[0], Math.min(spreads[1], spreads[2]));
    }
}
