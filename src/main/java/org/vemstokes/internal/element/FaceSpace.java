package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * One velocity component on one face. Its moments up to degree k-2 are unknowns and those up to k+1 are the H1
 * projection's, so every integral against such polynomials is known (Ahmad and others, 2013). Matrices have one column
 * a node. An instance can move on to another face, and keeps its storage.
 */
public final class FaceSpace {
    public int[] nodes = new int[0];
    FaceFrame frame;

    /** The means of the monomials, as far as the products of those below reach. */
    final double[] means;

    /** The means of the monomials up to degree k against each orthonormal polynomial up to k-2. */
    final double[][] orthonormalMoments;

    /** The coefficients of the H1 projection: {@code (grad P v, grad p) = -(v, laplace p) + (v, dp/dn)} on the edges. */
    double[][] projection = Tables.EMPTY;

    /** The means against the monomials. */
    double[][] moments = Tables.EMPTY;

    /** The Cholesky factor of the means of the products of the monomials' gradients. */
    final double[][] stiffnessFactor;

    /** By point node, the values of the monomials up to degree k. */
    double[][] pointValues = Tables.EMPTY;

    /** By corner, the face's two coordinates. */
    double[][] corners = Tables.EMPTY;

    private final VirtualSpace space;
    private final Monomials monomials;
    private final int momentCount;
    private final double[] values;
    private final double[] point = new double[2];
    private int face;
    private double scaledArea;

    public FaceSpace(VirtualSpace space, int face) {
        this(space, face, Reach.VELOCITY);
    }

    FaceSpace(VirtualSpace space, int face, Reach reach) {
        int k = space.degree;
        this.space = space;
        this.monomials = space.planar;
        this.momentCount = monomials.count(reach.faceDegree(k));
        this.means = new double[monomials.count(reach.faceDegree(k) + Math.max(k, reach.faceDegree(k)))];
        this.values = new double[means.length];
        this.orthonormalMoments = Matrices.zeros(monomials.count(k - 2), monomials.count(k));
        this.stiffnessFactor = Matrices.zeros(monomials.count(k) - 1, monomials.count(k) - 1);
        this.frame = space.faceFrame(face);
        moveTo(face);
    }

    /** Computes only the corners, the means and what the monomials give to the nodes. */
    void measure(int newFace) {
        face = newFace;
        frame = space.faceFrame(face);
        placePoints();
        integrateMonomials();
        monomials.orthonormalise(means, orthonormalMoments);
    }

    void moveTo(int newFace) {
        measure(newFace);
        nodes = space.faceNodes(face);
        moments = Tables.zeroed(moments, momentCount, nodes.length);
        for (int j = 0; j < orthonormalMoments.length; j++) {
            for (int m = j; m < orthonormalMoments.length; m++) {
                moments[m][pointCount() + j] = orthonormalMoments[j][m];
            }
        }
        project();
        for (int m = orthonormalMoments.length; m < moments.length; m++) {
            for (int p = 0; p < projection.length; p++) {
                values[p] = means[monomials.product(m, p)];
            }
            Tables.addCombination(projection.length, values, projection, moments[m]);
        }
    }

    int face() {
        return face;
    }

    /** The number of nodes that are points; they come first. */
    public int pointCount() {
        return pointValues.length;
    }

    private void placePoints() {
        int k = space.degree;
        PolyMesh mesh = space.mesh;
        Vector3 anchor = Quadrature.faceAnchor(mesh, face);
        corners = Tables.zeroed(corners, mesh.faceSize(face), 2);
        for (int i = 0; i < corners.length; i++) {
            frame.coordinates(mesh.vertex(mesh.faceVertex(face, i)).minus(anchor), corners[i]);
        }
        pointValues = Tables.zeroed(pointValues, k * corners.length, monomials.count(k));
        for (int i = 0; i < pointValues.length; i++) {
            monomials.evaluate(onEdge(i / k, space.lobatto.points()[i % k]), pointValues[i]);
        }
    }

    /**
     * Over the triangle between the origin and an edge from p to q, {@code x^a y^b} integrates to {@code (p x q) a! b! / (a + b
     * + 2)!} times the coefficient of {@code s^a t^b} in {@code 1 / ((1 - p . (s, t)) (1 - q . (s, t)))}.
     */
    private void integrateMonomials() {
        Arrays.fill(means, 0);
        for (int i = 0; i < corners.length; i++) {
            double[] p = corners[i];
            double[] q = corners[(i + 1) % corners.length];
            Arrays.fill(values, 0);
            values[0] = p[0] * q[1] - p[1] * q[0];
            divideSeries(p[0], p[1]);
            divideSeries(q[0], q[1]);
            Matrices.addScaled(1, values, means);
        }
        scaledArea = means[0] / 2;
        for (int m = 0; m < means.length; m++) {
            means[m] *= monomials.onSimplex(m) / scaledArea;
        }
    }

    /** Divides the power series in {@link #values} by {@code 1 - x s - y t}. */
    private void divideSeries(double x, double y) {
        for (int m = 0, count = 1; m + 2 * count < values.length; count++) {
            for (int end = m + count; m < end; m++) {
                values[m + count] += x * values[m];
                values[m + count + 1] += y * values[m];
            }
        }
    }

    private void project() {
        double[] spreads = frame.spreads();
        projection = Tables.zeroed(projection, monomials.count(space.degree), nodes.length);
        for (int i = 0; i < corners.length; i++) {
            addNormalDerivatives(i);
        }
        for (int m = 1; m < projection.length; m++) {
            for (int axis = 0; axis < 2; axis++) {
                int power = monomials.exponent(m, axis);
                if (power >= 2) {
                    Matrices.addScaled(
                            -power * (power - 1) / (spreads[axis] * spreads[axis]),
                            moments[monomials.lowered(monomials.lowered(m, axis), axis)],
                            projection[m]);
                }
            }
        }
        monomials.stiffness(means, spreads, stiffnessFactor);
        Cholesky.factor(stiffnessFactor, stiffnessFactor.length);
        System.arraycopy(moments[0], 0, projection[0], 0, nodes.length);
        fixByMean(stiffnessFactor, projection, means);
    }

    private void addNormalDerivatives(int edge) {
        int k = space.degree;
        double[] spreads = frame.spreads();
        double[] p = corners[edge];
        double[] q = corners[(edge + 1) % corners.length];
        double normal0 = (q[1] - p[1]) / (spreads[0] * spreads[0] * scaledArea);
        double normal1 = (p[0] - q[0]) / (spreads[1] * spreads[1] * scaledArea);
        for (int j = 0; j <= k; j++) {
            int node = (edge * k + j) % pointCount();
            double[] at = pointValues[node];
            for (int m = 1; m < projection.length; m++) {
                projection[m][node] += space.lobatto.weights()[j]
                        * (normal0 * monomials.exponent(m, 0) * at[monomials.lowered(m, 0)]
                                + normal1 * monomials.exponent(m, 1) * at[monomials.lowered(m, 1)]);
            }
        }
    }

    /** Turns the mean, followed by the means against the monomials' gradients, into an H1 projection that keeps that mean. */
    static void fixByMean(double[][] stiffnessFactor, double[][] rows, double[] means) {
        int width = rows[0].length;
        Block slopes = new Block(rows, 1, 0);
        Triangular.solveTransposed(Block.of(stiffnessFactor), stiffnessFactor.length, slopes, width);
        Triangular.solve(Block.of(stiffnessFactor), stiffnessFactor.length, slopes, width);
        for (int m = 1; m < rows.length; m++) {
            Matrices.addScaled(-means[m], rows[m], rows[0]);
        }
    }

    private double[] onEdge(int edge, double t) {
        double[] p = corners[edge];
        double[] q = corners[(edge + 1) % corners.length];
        point[0] = p[0] + t * (q[0] - p[0]);
        point[1] = p[1] + t * (q[1] - p[1]);
        return point;
    }

    /** The H1 projection of a velocity, as a function of the points of this face. */
    public Function<Vector3, Vector3> projectionOf(IntFunction<Vector3> nodeVelocity) {
        Vector3[] coefficients = new Vector3[projection.length];
        Arrays.fill(coefficients, Vector3.ZERO);
        for (int i = 0; i < nodes.length; i++) {
            Vector3 value = nodeVelocity.apply(nodes[i]);
            for (int m = 0; m < coefficients.length; m++) {
                coefficients[m] = coefficients[m].plus(value.times(projection[m][i]));
            }
        }
        Vector3 anchor = Quadrature.faceAnchor(space.mesh, face);
        FaceFrame own = frame;
        return at -> {
            double[] powers = new double[coefficients.length];
            monomials.evaluate(own.coordinates(at.minus(anchor), new double[2]), powers);
            return IntStream.range(0, powers.length)
                    .mapToObj(m -> coefficients[m].times(powers[m]))
                    .reduce(Vector3.ZERO, Vector3::plus);
        };
    }

    /** The values that a field gives to the face's moment nodes. */
    public Vector3[] interpolateMoments(VectorField field) {
        double[][] samples = sample(field, orthonormalMoments.length);
        Triangular.solveTransposed(Block.of(orthonormalMoments), samples.length, Block.of(samples), 3);
        return Arrays.stream(samples)
                .map(row -> Vector3.of(row[0], row[1], row[2]))
                .toArray(Vector3[]::new);
    }

    /** For each node, the integral of its basis function times the field's L2 projection on P_(k+1). */
    public Vector3[] load(VectorField field) {
        double[][] coefficients = sample(field, moments.length);
        double[][] mass = monomials.mass(means, space.degree + 1, space.degree + 1);
        Cholesky.factor(mass, mass.length);
        Triangular.solveBoth(mass, coefficients);
        Vector3[] loads = new Vector3[nodes.length];
        Arrays.fill(loads, Vector3.ZERO);
        for (int m = 0; m < coefficients.length; m++) {
            Vector3 coefficient = Vector3.of(coefficients[m][0], coefficients[m][1], coefficients[m][2]);
            for (int i = 0; i < loads.length; i++) {
                loads[i] = loads[i].plus(coefficient.times(space.mesh.faceArea(face) * moments[m][i]));
            }
        }
        return loads;
    }

    /** The means of a field against the first monomials. */
    private double[][] sample(VectorField field, int count) {
        double[][] samples = Matrices.zeros(count, 3);
        double[] at = new double[count];
        Vector3 anchor = Quadrature.faceAnchor(space.mesh, face);
        double area = space.mesh.faceArea(face);
        space.fineRule.onFace(space.mesh, face, (dx, dy, dz, weight) -> {
            Vector3 value =
                    field.at(anchor.x() + dx, anchor.y() + dy, anchor.z() + dz).times(weight / area);
            monomials.evaluate(frame.coordinates(Vector3.of(dx, dy, dz), point), at);
            for (int m = 0; m < count; m++) {
                samples[m][0] += at[m] * value.x();
                samples[m][1] += at[m] * value.y();
                samples[m][2] += at[m] * value.z();
            }
        });
        return samples;
    }
}
