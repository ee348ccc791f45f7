package org.vemstokes.internal.element;

import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Quadrature on faces and cells by fans of signed simplices, which is exact for polynomials on any shape. */
public final class Quadrature {
    /** Receives a point, as its offset from the face's or cell's anchor, and its weight. */
    @FunctionalInterface
    public interface Sink {
        void accept(double dx, double dy, double dz, double weight);
    }

    private final LineRule[] rules = new LineRule[3];

    /** A rule that is exact to degree {@code 2 points - 1}. */
    Quadrature(int points) {
        for (int alpha = 0; alpha < 3; alpha++) {
            rules[alpha] = LineRule.gauss(points, alpha);
        }
    }

    /** Offsets from a vertex keep their precision on a mesh far from the origin. */
    public static Vector3 faceAnchor(PolyMesh mesh, int face) {
        return mesh.vertex(mesh.faceVertex(face, 0));
    }

    public static Vector3 cellAnchor(PolyMesh mesh, int cell) {
        return faceAnchor(mesh, mesh.cellFace(cell, 0));
    }

    public void onFace(PolyMesh mesh, int face, Sink sink) {
        Vector3 anchor = faceAnchor(mesh, face);
        for (int i = 2; i < mesh.faceSize(face); i++) {
            Vector3 b = mesh.vertex(mesh.faceVertex(face, i - 1)).minus(anchor);
            Vector3 c = mesh.vertex(mesh.faceVertex(face, i)).minus(anchor);
            onTriangle(Vector3.ZERO, b, c, 1, b.cross(c).dot(mesh.faceNormal(face)), sink);
        }
    }

    public void onCell(PolyMesh mesh, int cell, Sink sink) {
        Vector3 anchor = cellAnchor(mesh, cell);
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            Vector3 a = faceAnchor(mesh, face).minus(anchor);
            for (int i = 2; i < mesh.faceSize(face); i++) {
                Vector3 b = mesh.vertex(mesh.faceVertex(face, i - 1)).minus(anchor);
                Vector3 c = mesh.vertex(mesh.faceVertex(face, i)).minus(anchor);
                double jacobian = (mesh.faceOwner(face) == cell ? 1 : -1)
                        * a.dot(b.minus(a).cross(c.minus(a)));
                for (int q = 0; q < rules[2].count() && Math.abs(jacobian) > 1e-15 * mesh.cellVolume(cell); q++) {
                    onTriangle(a, b, c, 1 - rules[2].points()[q], jacobian * rules[2].weights()[q], sink);
                }
            }
        }
    }

    private void onTriangle(Vector3 a, Vector3 b, Vector3 c, double shrink, double weight, Sink sink) {
        for (int i = 0; i < rules[1].count(); i++) {
            double s = rules[1].points()[i];
            for (int j = 0; j < rules[0].count(); j++) {
                double wa = shrink * s;
                double wb = shrink * (1 - s) * rules[0].points()[j];
                double wc = shrink - wa - wb;
                sink.accept(
                        wa * a.x() + wb * b.x() + wc * c.x(),
                        wa * a.y() + wb * b.y() + wc * c.y(),
                        wa * a.z() + wb * b.z() + wc * c.z(),
                        weight * rules[1].weights()[i] * rules[0].weights()[j]);
            }
        }
    }
}
