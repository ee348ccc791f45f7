package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The polynomials that stand for a flow in one cell: its pressure and the L2 projections of velocity and gradient. */
public final class CellFlow {
    private final Monomials monomials;
    private final CellFrame frame;

    /** By monomial up to degree k, in Cartesian components. */
    private final double[] velocity;

    /** By monomial up to degree k-1, the nine entries by rows. */
    private final double[] gradient;

    private final double[] pressure;
    private final double squaredStrain;

    CellFlow(
            Monomials monomials,
            CellFrame frame,
            double[] velocity,
            double[] gradient,
            double[] pressure,
            double squaredStrain) {
        this.monomials = monomials;
        this.frame = frame;
        this.velocity = velocity;
        this.gradient = gradient;
        this.pressure = pressure;
        this.squaredStrain = squaredStrain;
    }

    /** {@code inner} is what {@link CondensedCell#recover} gives. */
    CellFlow(CellSpace local, IntFunction<Vector3> nodeVelocity, double[] inner) {
        this.monomials = local.space.spatial;
        this.frame = local.integrals.frame;
        Frame axes = frame.axes();
        double[] unknowns = local.unknowns.values(local.integrals.nodes, nodeVelocity, inner);
        double[][] components = Matrices.zeros(3, local.scalar.width());
        double[][][] slopes = new double[3][3][];
        for (int c = 0; c < 3; c++) {
            local.component(c, unknowns, components[c]);
            for (int axis = 0; axis < 3; axis++) {
                slopes[c][axis] = Matrices.times(local.scalar.gradient[axis], components[c]);
            }
        }
        double[][] coefficients = local.l2Coefficients(components);
        this.velocity = new double[3 * coefficients.length];
        for (int m = 0; m < coefficients.length; m++) {
            double[] row = coefficients[m];
            addTo(velocity, 3 * m, axes.fromComponents(row[0], row[1], row[2]));
        }
        this.squaredStrain = frame.volume() * squaredStrain(slopes);
        int first = local.space.rotationMoments();
        this.pressure = Arrays.copyOfRange(inner, first, first + local.scalar.orthonormal.length);
        toMonomials(local.scalar.orthonormal, pressure);
        for (int entry = 0; entry < 9; entry++) {
            toMonomials(local.scalar.orthonormal, slopes[entry / 3][entry % 3]);
        }
        this.gradient = new double[9 * pressure.length];
        for (int m = 0; m < pressure.length; m++) {
            addCartesian(axes, slopes, m);
        }
    }

    private void addCartesian(Frame axes, double[][][] slopes, int monomial) {
        for (int c = 0; c < 3; c++) {
            Vector3 slope = axes.fromComponents(slopes[c][0][monomial], slopes[c][1][monomial], slopes[c][2][monomial]);
            for (int i = 0; i < 3; i++) {
                addTo(
                        gradient,
                        9 * monomial + 3 * i,
                        slope.times(axes.direction(c).get(i)));
            }
        }
    }

    private static void addTo(double[] entries, int at, Vector3 vector) {
        entries[at] += vector.x();
        entries[at + 1] += vector.y();
        entries[at + 2] += vector.z();
    }

    private static double squaredStrain(double[][][] orthonormalGradient) {
        double sum = 0;
        for (int entry = 0; entry < 9; entry++) {
            double[] slope = orthonormalGradient[entry / 3][entry % 3];
            double[] mirrored = orthonormalGradient[entry % 3][entry / 3];
            for (int q = 0; q < slope.length; q++) {
                sum += (slope[q] + mirrored[q]) * (slope[q] + mirrored[q]) / 4;
            }
        }
        return sum;
    }

    private static void toMonomials(double[][] orthonormal, double[] coefficients) {
        for (int i = coefficients.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < coefficients.length; j++) {
                coefficients[i] -= orthonormal[i][j] * coefficients[j];
            }
            coefficients[i] /= orthonormal[i][i];
        }
    }

    /** The monomials of the pressure's degree, at an offset from {@link Quadrature#cellAnchor}. */
    public double[] lowMonomials(Vector3 offset) {
        double[] values = new double[pressure.length];
        monomials.evaluate(frame.coordinates(offset, new double[3]), values);
        return values;
    }

    /** The integral of the strain's square. */
    public double squaredStrain() {
        return squaredStrain;
    }

    public FlowState at(Vector3 point) {
        return atOffset(point.minus(frame.anchor()));
    }

    /** The integral of the velocity over its cell. */
    public Vector3 momentum(VirtualSpace space, int cell) {
        double[] point = new double[3];
        double[] values = new double[velocity.length / 3];
        double[] sums = new double[values.length];
        space.loadRule.onCell(space.mesh, cell, (dx, dy, dz, weight) -> {
            monomials.evaluate(frame.coordinates(Vector3.of(dx, dy, dz), point), values);
            for (int m = 0; m != sums.length; m++) {
                sums[m] += weight * values[m];
            }
        });
        Vector3 sum = Vector3.ZERO;
        for (int m = 0; m < sums.length; m++) {
            sum = sum.plus(TetrahedronForm.vector(velocity, 3 * m).times(sums[m]));
        }
        return sum;
    }

    public double[] pressuresAt(PolyMesh mesh, int[] vertices) {
        double[] point = new double[3];
        double[] values = new double[pressure.length];
        double[] pressures = new double[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            monomials.evaluate(frame.coordinates(mesh.vertex(vertices[i]).minus(frame.anchor()), point), values);
            pressures[i] = Matrices.dot(values, pressure);
        }
        return pressures;
    }

    /** The state at an offset from {@link Quadrature#cellAnchor}. */
    public FlowState atOffset(Vector3 offset) {
        Sample sample = new Sample(monomials);
        sample.set(this, offset);
        return new FlowState(
                sample.vector(0), new Tensor3(sample.vector(1), sample.vector(2), sample.vector(3)), sample.pressure);
    }

    /** A flow at one point, in storage that serves many points. */
    public static final class Sample {
        private final double[] point = new double[3];
        private final Monomials monomials;
        private double[] values = new double[0];

        /** The velocity, and then the gradient of each of its components. */
        private final double[] vectors = new double[12];

        private double pressure;

        private Sample(Monomials monomials) {
            this.monomials = monomials;
        }

        public static Sample of(VirtualSpace space) {
            return new Sample(space.spatial);
        }

        /** Evaluates a flow at an offset from {@link Quadrature#cellAnchor}. */
        public void set(CellFlow flow, Vector3 offset) {
            values = 3 * values.length == flow.velocity.length ? values : new double[flow.velocity.length / 3];
            monomials.evaluate(flow.frame.coordinates(offset, point), values);
            sum(flow.velocity, 0, 3, 0);
            for (int row = 0; row < 9; row += 3) {
                sum(flow.gradient, row, 9, 3 + row);
            }
            pressure = 0;
            for (int m = 0; m != flow.pressure.length; m++) {
                pressure += values[m] * flow.pressure[m];
            }
        }

        private void sum(double[] coefficients, int from, int stride, int target) {
            double x = 0;
            double y = 0;
            double z = 0;
            for (int at = from, m = 0; at < coefficients.length; at += stride, m++) {
                x += values[m] * coefficients[at];
                y += values[m] * coefficients[at + 1];
                z += values[m] * coefficients[at + 2];
            }
            vectors[target] = x;
            vectors[target + 1] = y;
            vectors[target + 2] = z;
        }

        private Vector3 vector(int i) {
            return Vector3.of(vectors[3 * i], vectors[3 * i + 1], vectors[3 * i + 2]);
        }

        public double pressure() {
            return pressure;
        }

        public double squaredDistance(Vector3 velocity) {
            return squaredDistance(velocity, 0);
        }

        public double squaredDistance(Tensor3 gradient) {
            return squaredDistance(gradient.x(), 1)
                    + squaredDistance(gradient.y(), 2)
                    + squaredDistance(gradient.z(), 3);
        }

        private double squaredDistance(Vector3 one, int other) {
            double x = one.x() - vectors[3 * other];
            double y = one.y() - vectors[3 * other + 1];
            double z = one.z() - vectors[3 * other + 2];
            return x * x + y * y + z * z;
        }
    }
}
