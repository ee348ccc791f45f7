package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * One velocity component on one face. Its moments up to degree k-2 are unknowns and those up to k+1 are the H1
 * projection's, so every integral against such polynomials is known. Matrices have one column a node.
 */
public final class FaceSpace {
    final FaceFrame frame;
    public final int[] nodes;
    /** The means of the monomials up to degree 2k+2. */
    final double[] means;
    /** The means of the monomials up to degree k against each orthonormal polynomial up to k-2. */
    final double[][] orthonormalMoments;
    /** The H1 projection's coefficients. */
    final double[][] projection;
    /** The means against the monomials up to degree k+1. */
    final double[][] moments;

    private final VirtualSpace space;
    private final int face;
    private final Monomials monomials;
    private final int points;
    private final double[][] corners;
    private double scaledArea;

    public FaceSpace(VirtualSpace space, int face) {
        int k = space.degree;
        PolyMesh mesh = space.mesh;
        this.space = space;
        this.face = face;
        this.monomials = space.planar;
        this.frame = space.faceFrame(face);
        this.nodes = space.faceNodes(face);
        this.points = k * mesh.faceSize(face);
        this.corners = new double[mesh.faceSize(face)][];
        Vector3 anchor = Quadrature.faceAnchor(mesh, face);
        for (int i = 0; i < corners.length; i++) {
            corners[i] = frame.coordinates(mesh.vertex(mesh.faceVertex(face, i)).minus(anchor));
        }
        this.means = new double[monomials.count(2 * k + 2)];
        this.moments = new double[monomials.count(k + 1)][nodes.length];
        this.projection = new double[monomials.count(k)][nodes.length];
        integrateMonomials();
        this.orthonormalMoments = monomials.mass(means, k - 2, k);
        // Eliminating the leading block turns the rows into those of the orthonormal polynomials.
        Cholesky.factorRows(orthonormalMoments, orthonormalMoments.length, monomials.count(k));
        for (int j = 0; j < orthonormalMoments.length; j++) {
            Arrays.fill(orthonormalMoments[j], 0, j, 0);
            for (int m = j; m < orthonormalMoments.length; m++) {
                moments[m][points + j] = orthonormalMoments[j][m];
            }
        }
        project();
        for (int m = orthonormalMoments.length; m < moments.length; m++) {
            for (int p = 0; p < projection.length; p++) {
                Matrices.addScaled(means[monomials.product(m, p)], projection[p], moments[m]);
            }
        }
    }

    /** The number of nodes that are points; they come first. */
    public int pointCount() {
        return points;
    }

    // The integral of a homogeneous polynomial reduces to the boundary by Euler's identity.
    private void integrateMonomials() {
        double[] values = new double[means.length];
        for (int i = 0; i < corners.length; i++) {
            double[] p = corners[i];
            double[] q = corners[(i + 1) % corners.length];
            for (int g = 0; g < space.gauss.count(); g++) {
                monomials.evaluate(between(p, q, space.gauss.points()[g]), values);
                Matrices.addScaled((p[0] * q[1] - p[1] * q[0]) * space.gauss.weights()[g], values, means);
            }
        }
        scaledArea = means[0] / 2;
        for (int m = 0; m < means.length; m++) {
            means[m] /= (2 + monomials.degree(m)) * scaledArea;
        }
    }

    private void project() {
        int k = space.degree;
        double[] spreads = frame.spreads();
        double[] values = new double[monomials.count(k - 1)];
        for (int i = 0; i < corners.length; i++) {
            double[] p = corners[i];
            double[] q = corners[(i + 1) % corners.length];
            double normal0 = (q[1] - p[1]) / (spreads[0] * spreads[0] * scaledArea);
            double normal1 = (p[0] - q[0]) / (spreads[1] * spreads[1] * scaledArea);
            for (int j = 0; j <= k; j++) {
                monomials.evaluate(between(p, q, space.lobatto.points()[j]), values);
                for (int m = 1; m < projection.length; m++) {
                    projection[m][(i * k + j) % points] += space.lobatto.weights()[j]
                            * (normal0 * monomials.exponent(m, 0) * values[monomials.lowered(m, 0)]
                                    + normal1 * monomials.exponent(m, 1) * values[monomials.lowered(m, 1)]);
                }
            }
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
        double[][] stiffness = monomials.stiffness(means, k, spreads);
        Cholesky.factor(stiffness, stiffness.length);
        fixByMean(stiffness, projection, moments[0], means);
    }

    /** Solves for the coefficients of an H1 projection in place, and sets its constant so that the mean is kept. */
    static void fixByMean(double[][] stiffnessFactor, double[][] coefficients, double[] mean, double[] means) {
        Triangular.solveBoth(stiffnessFactor, Arrays.copyOfRange(coefficients, 1, coefficients.length));
        System.arraycopy(mean, 0, coefficients[0], 0, mean.length);
        for (int m = 1; m < coefficients.length; m++) {
            Matrices.addScaled(-means[m], coefficients[m], coefficients[0]);
        }
    }

    private static double[] between(double[] p, double[] q, double t) {
        return new double[] {p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])};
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
        double[][] samples = new double[count][3];
        double[] values = new double[count];
        Vector3 anchor = Quadrature.faceAnchor(space.mesh, face);
        double area = space.mesh.faceArea(face);
        space.fineRule.onFace(space.mesh, face, (dx, dy, dz, weight) -> {
            Vector3 value =
                    field.at(anchor.x() + dx, anchor.y() + dy, anchor.z() + dz).times(weight / area);
            monomials.evaluate(frame.coordinates(Vector3.of(dx, dy, dz)), values);
            for (int m = 0; m < count; m++) {
                samples[m][0] += values[m] * value.x();
                samples[m][1] += values[m] * value.y();
                samples[m][2] += values[m] * value.z();
            }
        });
        return samples;
    }
}
