package org.vemstokes.internal.element;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * One face's part of a cell's {@link Convection}. With the cell's projections U and V, the face's u and v, and the outward speed a, it is half of
 * {@code a (u V - U v + u v) + |a| (u - U) (v - V)}. The third term cancels between two cells, and the last is upwinding. Where fluid enters an
 * open face, its {@link Crossing#pull pull} times {@code u v} is added.
 */
final class ConvectedFace {
    /**
     * How a velocity crosses the face.
     *
     * @param moments the integrals of a against the face's monomials up to degree 2k
     * @param speed the root mean square of a
     * @param inflow by how much the mean of -a exceeds the face's calm speed, or 0
     * @param hold what the face's whole opening adds to that
     */
    record Crossing(double[] moments, double speed, double inflow, double hold) {
        double pull() {
            return inflow + hold;
        }
    }

    private final Monomials planar;
    private final int degree;
    private final int[] places;
    private final Vector3 normal;
    private final double[] integrals;

    /** By monomial of the face: its coefficient from the nodes, and from the cell's monomials. */
    private final double[][] fromNodes;

    private final double[][] fromCell;
    private final double calm;

    /** The places are those of the face's nodes in the traces. */
    ConvectedFace(Convection form, CellSpace local, FaceSpace face, int[] places, double calm) {
        PolyMesh mesh = local.space.mesh;
        CellFrame frame = local.integrals.frame;
        Vector3 outward = Frame.unit(CellFrame.outwardArea(mesh, local.integrals.cell, face.face()));
        this.planar = form.planar;
        this.degree = form.degree;
        this.places = places;
        this.normal = frame.axes().toComponents(outward);
        this.integrals = new double[planar.count(3 * degree)];
        this.fromNodes = Matrices.copy(Block.of(face.projection), face.projection.length, places.length);
        this.fromCell = Matrices.zeros(fromNodes.length, form.spatial.count(degree));
        this.calm = calm;
        Vector3 anchor =
                Quadrature.faceAnchor(mesh, face.face()).minus(Quadrature.cellAnchor(mesh, local.integrals.cell));

        double[] onFace = new double[integrals.length];
        double[] inCell = new double[form.spatial.count(degree)];
        double[] point = new double[3];
        form.faceRule.onFace(mesh, face.face(), (dx, dy, dz, weight) -> {
            Vector3 offset = Vector3.of(dx, dy, dz);
            planar.evaluate(face.frame.coordinates(offset, point), onFace);
            Matrices.addScaled(weight, onFace, integrals);
            form.spatial.evaluate(frame.coordinates(anchor.plus(offset), point), inCell);
            for (int m = 0; m < fromCell.length; m++) {
                Matrices.addScaled(weight * onFace[m], inCell, fromCell[m]);
            }
        });
        double[][] gram = planar.mass(integrals, degree, degree);
        Cholesky.factor(gram, gram.length);
        Triangular.solveBoth(gram, fromCell);
    }

    /** Null if nothing crosses. */
    @Nullable
    Crossing crossing(double[][] w, double hold) {
        double[] speeds = speeds(w);
        if (hold == 0 && Arrays.stream(speeds).allMatch(speed -> speed == 0)) {
            return null;
        }
        double[] moments = moments(speeds);
        double unit = Matrices.unit(Matrices.norm(speeds));
        Matrices.scale(1 / unit, speeds);
        return new Crossing(
                moments,
                unit * Math.sqrt(Math.max(0, Matrices.dot(speeds, moments) / unit / integrals[0])),
                Math.max(0, -moments[0] / integrals[0] - calm),
                hold);
    }

    /** The derivative of a crossing along a change of its w. */
    @Nullable
    Crossing change(@Nullable Crossing of, double[][] along, double hold) {
        double[] speeds = speeds(along);
        if (hold == 0 && Arrays.stream(speeds).allMatch(speed -> speed == 0)) {
            return null;
        }
        double[] moments = moments(speeds);
        return new Crossing(
                moments,
                of == null || of.speed == 0 ? 0 : Matrices.dot(speeds, of.moments) / integrals[0] / of.speed,
                of == null || of.inflow == 0 ? 0 : -moments[0] / integrals[0],
                hold);
    }

    /** The power that upwinding takes from a velocity that carries itself. */
    double loss(double[][] u) {
        Crossing crossing = crossing(u, 0);
        if (crossing == null) {
            return 0;
        }
        double[][] gram = planar.mass(integrals, degree, degree);
        double sum = 0;
        for (double[] trace : u) {
            double[] gap = Matrices.times(fromNodes, Matrices.gather(trace, places));
            Matrices.addScaled(
                    -1,
                    Arrays.stream(fromCell)
                            .mapToDouble(row -> Matrices.dot(row, trace))
                            .toArray(),
                    gap);
            sum += Matrices.dot(gap, Matrices.times(gram, gap));
        }
        return crossing.speed * sum / 2;
    }

    double outflow(double[][] w) {
        return Matrices.dot(speeds(w), integrals);
    }

    private double[] speeds(double[][] w) {
        double[] speeds = new double[fromNodes.length];
        for (int j = 0; j < places.length; j++) {
            double speed = normal.x() * w[0][places[j]] + normal.y() * w[1][places[j]] + normal.z() * w[2][places[j]];
            for (int m = 0; m < speeds.length; m++) {
                speeds[m] += fromNodes[m][j] * speed;
            }
        }
        return speeds;
    }

    private double[] moments(double[] speeds) {
        double[] moments = new double[planar.count(2 * degree)];
        for (int q = 0; q < moments.length; q++) {
            for (int m = 0; m < speeds.length; m++) {
                moments[q] += speeds[m] * integrals[planar.product(q, m)];
            }
        }
        return moments;
    }

    /** The forces of the integral of {@code u . v} over the face. */
    double[][] mass(double[][] u) {
        double[][] forces = Matrices.zeros(u.length, u[0].length);
        double[][] gram = planar.mass(integrals, degree, degree);
        for (int row = 0; row < u.length; row++) {
            double[] moments = Matrices.times(gram, Matrices.times(fromNodes, Matrices.gather(u[row], places)));
            for (int i = 0; i < moments.length * places.length; i++) {
                forces[row][places[i % places.length]] +=
                        fromNodes[i / places.length][i % places.length] * moments[i / places.length];
            }
        }
        return forces;
    }

    void addForces(Crossing crossing, double[][] u, double[][] forces) {
        int count = fromNodes.length;
        double[] carried = new double[count];
        double[] damped = new double[count];
        double[] own = new double[count];

        for (int row = 0; row < u.length; row++) {
            double[] trace = u[row];
            for (int m = 0; m < count; m++) {
                double value = 0;
                for (int j = 0; j < places.length; j++) {
                    value += fromNodes[m][j] * trace[places[j]];
                }
                own[m] = value;
                carried[m] = value - Matrices.dot(fromCell[m], trace);
                damped[m] = crossing.speed * carried[m];
            }
            for (int m = 0; m < count; m++) {
                double onCell = 0;
                double onFace = 0;
                for (int p = 0; p < count; p++) {
                    int q = planar.product(m, p);
                    onCell += crossing.moments[q] * own[p] - integrals[q] * damped[p];
                    onFace += crossing.moments[q] * carried[p]
                            + integrals[q] * (damped[p] + 2 * crossing.pull() * own[p]);
                }
                for (int i = 0; i < fromCell[m].length; i++) {
                    forces[row][i] += fromCell[m][i] * (onCell / 2);
                }
                for (int j = 0; j < places.length; j++) {
                    forces[row][places[j]] += fromNodes[m][j] * (onFace / 2);
                }
            }
        }
    }
}
