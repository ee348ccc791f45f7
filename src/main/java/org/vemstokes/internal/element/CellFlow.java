package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.Vector3;

/** The polynomials that stand for a flow in one cell: its pressure and the L2 projections of velocity and gradient. */
public final class CellFlow {
    private final Monomials monomials;
    private final CellFrame frame;

    /** By monomial up to degree k, in Cartesian components. */
    private final Vector3[] velocity;

    /** By monomial up to degree k-1. */
    private final Tensor3[] gradient;

    private final double[] pressure;
    private final double squaredStrain;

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
        this.velocity = Arrays.stream(local.l2Coefficients(components))
                .map(row -> axes.fromComponents(row[0], row[1], row[2]))
                .toArray(Vector3[]::new);
        this.squaredStrain = frame.volume() * squaredStrain(slopes);
        int first = local.space.rotationMoments();
        this.pressure = Arrays.copyOfRange(inner, first, first + local.scalar.orthonormal.length);
        toMonomials(local.scalar.orthonormal, pressure);
        for (int entry = 0; entry < 9; entry++) {
            toMonomials(local.scalar.orthonormal, slopes[entry / 3][entry % 3]);
        }
        this.gradient = new Tensor3[pressure.length];
        Arrays.setAll(gradient, m -> cartesian(axes, slopes, m));
    }

    private static Tensor3 cartesian(Frame axes, double[][][] slopes, int monomial) {
        Vector3[] rows = {Vector3.ZERO, Vector3.ZERO, Vector3.ZERO};
        for (int c = 0; c < 3; c++) {
            Vector3 slope = axes.fromComponents(slopes[c][0][monomial], slopes[c][1][monomial], slopes[c][2][monomial]);
            for (int i = 0; i < 3; i++) {
                rows[i] = rows[i].plus(slope.times(axes.direction(c).get(i)));
            }
        }
        return new Tensor3(rows[0], rows[1], rows[2]);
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

    /** The integral of the strain's square. */
    public double squaredStrain() {
        return squaredStrain;
    }

    public FlowState at(Vector3 point) {
        return atOffset(point.minus(frame.anchor()));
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
        private final double[][] vectors = new double[4][3];

        private double pressure;

        private Sample(Monomials monomials) {
            this.monomials = monomials;
        }

        public static Sample of(VirtualSpace space) {
            return new Sample(space.spatial);
        }

        /** Evaluates a flow at an offset from {@link Quadrature#cellAnchor}. */
        public void set(CellFlow flow, Vector3 offset) {
            values = values.length == flow.velocity.length ? values : new double[flow.velocity.length];
            monomials.evaluate(flow.frame.coordinates(offset, point), values);
            Tables.clear(vectors);
            pressure = 0;
            for (int m = 0; m < values.length; m++) {
                add(values[m], flow.velocity[m], vectors[0]);
            }
            for (int m = 0; m < flow.pressure.length; m++) {
                add(values[m], flow.gradient[m].x(), vectors[1]);
                add(values[m], flow.gradient[m].y(), vectors[2]);
                add(values[m], flow.gradient[m].z(), vectors[3]);
                pressure += values[m] * flow.pressure[m];
            }
        }

        private static void add(double weight, Vector3 vector, double[] sum) {
            sum[0] += weight * vector.x();
            sum[1] += weight * vector.y();
            sum[2] += weight * vector.z();
        }

        private Vector3 vector(int i) {
            return Vector3.of(vectors[i][0], vectors[i][1], vectors[i][2]);
        }

        public double pressure() {
            return pressure;
        }

        public double squaredDistance(Vector3 velocity) {
            return squaredDistance(velocity, vectors[0]);
        }

        public double squaredDistance(Tensor3 gradient) {
            return squaredDistance(gradient.x(), vectors[1])
                    + squaredDistance(gradient.y(), vectors[2])
                    + squaredDistance(gradient.z(), vectors[3]);
        }

        private static double squaredDistance(Vector3 one, double[] other) {
            double x = one.x() - other[0];
            double y = one.y() - other[1];
            double z = one.z() - other[2];
            return x * x + y * y + z * z;
        }
    }
}
