package org.vemstokes.internal.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** The points of a tetrahedron, each as the shares of three corners and then its weight. */
    final double[][] tetrahedron;

    /** A rule that is exact to degree {@code 2 points - 1}. */
    Quadrature(int points) {
        for (int alpha = 0; alpha < 3; alpha++) {
            rules[alpha] = LineRule.gauss(points, alpha);
        }
        this.tetrahedron = points == 3 ? fourteenPoints() : conicalProduct();
    }

    private double[][] conicalProduct() {
        int count = rules[0].count();
        double[][] rule = new double[count * count * count][];
        Arrays.setAll(rule, point -> {
            int q = point / count / count;
            int i = point / count % count;
            int j = point % count;
            double shrink = 1 - rules[2].points()[q];
            double a = shrink * rules[1].points()[i];
            double b = (shrink - a) * rules[0].points()[j];
            return new double[] {
                a, b, shrink - a - b, rules[2].weights()[q] * rules[1].weights()[i] * rules[0].weights()[j]
            };
        });
        return rule;
    }

    /** The symmetric rule of degree 5, which has about half the points of the product rule. Loads at degree 2 use it. */
    private static double[][] fourteenPoints() {
        List<double[]> rule = new ArrayList<>();
        double[][] towardsCorners = {
            {0.3108859192633006, 0.01878132095300264}, {0.09273525031089123, 0.012248840519393659}
        };
        for (double[] orbit : towardsCorners) {
            for (int corner = 0; corner < 4; corner++) {
                double[] point = {orbit[0], orbit[0], orbit[0], 0};
                point[corner] = 1 - 3 * orbit[0];
                point[3] = orbit[1];
                rule.add(point);
            }
        }
        double near = 0.04550370412564965;
        for (int edge = 0; edge < 6; edge++) {
            double share = edge < 3 ? near : 0.5 - near;
            double[] point = {share, share, share, 0.007091003462846911};
            point[edge % 3] = 0.5 - share;
            rule.add(point);
        }
        return rule.toArray(double[][]::new);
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
            onTriangle(b, c, b.cross(c).dot(mesh.faceNormal(face)), sink);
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
                if (Math.abs(jacobian) > 1e-15 * mesh.cellVolume(cell)) {
                    onTetrahedron(a, b, c, jacobian, sink);
                }
            }
        }
    }

    private void onTetrahedron(Vector3 a, Vector3 b, Vector3 c, double jacobian, Sink sink) {
        for (double[] point : tetrahedron) {
            visit(a, b, c, point[0], point[1], point[2], jacobian * point[3], sink);
        }
    }

    private void onTriangle(Vector3 b, Vector3 c, double jacobian, Sink sink) {
        for (int i = 0; i < rules[1].count(); i++) {
            double rest = 1 - rules[1].points()[i];
            for (int j = 0; j < rules[0].count(); j++) {
                double share = rest * rules[0].points()[j];
                visit(
                        Vector3.ZERO,
                        b,
                        c,
                        0,
                        share,
                        rest - share,
                        jacobian * rules[1].weights()[i] * rules[0].weights()[j],
                        sink);
            }
        }
    }

    private static void visit(
            Vector3 a, Vector3 b, Vector3 c, double wa, double wb, double wc, double weight, Sink sink) {
        sink.accept(
                wa * a.x() + wb * b.x() + wc * c.x(),
                wa * a.y() + wb * b.y() + wc * c.y(),
                wa * a.z() + wb * b.z() + wc * c.z(),
                weight);
    }
}
