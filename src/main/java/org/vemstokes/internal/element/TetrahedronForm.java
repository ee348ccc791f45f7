package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.QuadraticForm;
import org.vemstokes.mesh.Vector3;

/**
 * The stiffness of the tetrahedron of degree 2, in closed form. Indices run over the corners, and face f lies opposite corner f. g is
 * the gradient of a barycentric coordinate, and d a corner less the centroid. A velocity is the quadratic q through its ten point values,
 * plus a bubble of mean beta on each face, plus one of mean delta inside, which makes the divergence constant:
 *
 * <pre>
 * grad q at corner k   Q_k   = sum over j != k of (4 q_kj - q_j - 3 q_k) (x) g_j
 *                      delta = sum over k of (trace(Q_k) / 20 + beta_k . g_k) d_k
 * projected gradient   G_k   = Q_k + sum over j != k of (20 delta - 12 beta_k - 8 beta_j) (x) g_j
 * energy               volume / 10 (sum of |sym G_k|^2 + |sum of sym G_k|^2) + z . S z for each component z of (beta, delta)
 * </pre>
 *
 * The inputs are the Cartesian components of the corners and of the edges' middles, and then the faces' means along their normals, and along their tangents.
 */
final class TetrahedronForm {
    static final int POINTS = 10;

    // The parameters. Lengths are in a unit of the cell's size, and only those from STRAIN_WEIGHT to NORMALS have the
    // matrix's.
    static final int GRADIENTS = 0;
    static final int OFFSETS = 12;
    static final int STRAIN_WEIGHT = 24;
    static final int SHEAR_WEIGHT = 25;
    static final int STABILISATION = 26;
    static final int NORMALS = 41;

    /** Two to a face, and zero on a face that has only its flux. */
    static final int TANGENTS = 53;

    /** By point, its two corners, which are the same for a corner itself. */
    private static final int[] ENDS = {0, 0, 1, 1, 2, 2, 3, 3, 0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3};

    /** By pair of corners, the point between them. */
    private static final int[] MIDDLES = {0, 4, 5, 6, 4, 1, 7, 8, 5, 7, 2, 9, 6, 8, 9, 3};

    /** By face, the middles of its edges. */
    private static final int[] SIDES = {7, 8, 9, 5, 6, 9, 4, 6, 8, 4, 5, 7};

    /** For a cell whose faces all have only their flux, and for any. */
    static final TetrahedronForm REDUCED = new TetrahedronForm(1);

    static final TetrahedronForm FULL = new TetrahedronForm(3);

    final QuadraticForm form;
    final int faceComponents;

    /** The variables of the four betas and of delta, by component. */
    private final int[][] bubbles = new int[5][3];

    /** Those of {@code trace(Q_k)}. */
    private final int[] divergences = new int[4];

    private final int parameters;
    private final QuadraticForm.Builder steps;

    private TetrahedronForm(int faceComponents) {
        this.faceComponents = faceComponents;
        this.parameters = faceComponents == 1 ? TANGENTS : TANGENTS + 24;
        this.steps = new QuadraticForm.Builder(parameters, 3 * POINTS + 4 * faceComponents);
        for (int face = 0; face < 4; face++) {
            addFaceBubble(face);
        }
        int[][][] slopes = new int[4][4][3];
        for (int k = 0; k < 4; k++) {
            addSlopes(k, slopes[k]);
        }
        addInnerBubble();
        int[][] strains = new int[5][6];
        for (int k = 0; k < 4; k++) {
            addStrain(k, slopes[k], strains[k]);
        }
        for (int c = 0; c < 6; c++) {
            for (int k = 0; k < 4; k++) {
                steps.plus(1, strains[k][c]);
            }
            strains[4][c] = steps.sum();
        }
        addDuals(strains);
        this.form = steps.build();
    }

    /** The point in the middle of an edge. */
    static int middle(int one, int other) {
        return MIDDLES[4 * one + other];
    }

    static int end(int point, int which) {
        return ENDS[2 * point + which];
    }

    static int sideOf(int face, int side) {
        return SIDES[3 * face + side];
    }

    /** The place of an entry of S. */
    static int stabilisation(int one, int other) {
        int high = Math.max(one, other);
        return STABILISATION + high * (high + 1) / 2 + Math.min(one, other);
    }

    static int direction(int face, int component) {
        return component == 0 ? NORMALS + 3 * face : TANGENTS + 6 * face + 3 * (component - 1);
    }

    static int pointInput(int point, int component) {
        return 3 * point + component;
    }

    static int faceInput(int face, int component) {
        return 3 * POINTS + 4 * component + face;
    }

    /** The slot of a point's component. */
    private int slot(int point, int component) {
        return parameters + pointInput(point, component);
    }

    /** A quadratic's mean over a triangle is that of the edges' middles. */
    private void addFaceBubble(int face) {
        int[] negatedMean = new int[3];
        for (int c = 0; c < 3; c++) {
            for (int side = 0; side < 3; side++) {
                steps.plus(-1.0 / 3, slot(sideOf(face, side), c));
            }
            negatedMean[c] = steps.sum();
        }
        int[] sizes = new int[faceComponents];
        for (int along = 0; along < sizes.length; along++) {
            for (int c = 0; c < 3; c++) {
                steps.plusProduct(direction(face, along) + c, negatedMean[c]);
            }
            sizes[along] = steps.plus(1, parameters + faceInput(face, along)).sum();
        }
        for (int c = 0; c < 3; c++) {
            for (int along = 0; along < sizes.length; along++) {
                steps.plusProduct(direction(face, along) + c, sizes[along]);
            }
            bubbles[face][c] = steps.sum();
        }
    }

    private void addSlopes(int k, int[][] slopes) {
        for (int i = 1; i < 4; i++) {
            for (int c = 0; c < 3; c++) {
                slopes[k ^ i][c] = steps.plus(4, slot(middle(k, k ^ i), c))
                        .plus(-1, slot(k ^ i, c))
                        .plus(-3, slot(k, c))
                        .sum();
            }
        }
        for (int term = 3; term < 12; term++) {
            steps.plusProduct(GRADIENTS + 3 * (k ^ (term / 3)) + term % 3, slopes[k ^ (term / 3)][term % 3]);
        }
        divergences[k] = steps.sum();
    }

    private void addInnerBubble() {
        int[] weights = new int[4];
        for (int k = 0; k < 4; k++) {
            for (int c = 0; c < 3; c++) {
                steps.plusProduct(GRADIENTS + 3 * k + c, bubbles[k][c]);
            }
            weights[k] = steps.plus(1.0 / 20, divergences[k]).sum();
        }
        for (int c = 0; c < 3; c++) {
            for (int k = 0; k < 4; k++) {
                steps.plusProduct(OFFSETS + 3 * k + c, weights[k]);
            }
            bubbles[4][c] = steps.sum();
        }
    }

    /** The three stretches, and then the three shears, which are twice the strain's entries. */
    private void addStrain(int k, int[][] slopes, int[] strain) {
        int[][] whole = new int[4][3];
        for (int c = 0; c < 3; c++) {
            int common = steps.plus(20, bubbles[4][c]).plus(-12, bubbles[k][c]).sum();
            for (int i = 1; i < 4; i++) {
                whole[i][c] = steps.plus(1, slopes[k ^ i][c])
                        .plus(-8, bubbles[k ^ i][c])
                        .plus(1, common)
                        .sum();
            }
        }
        for (int entry = 0; entry < 6; entry++) {
            int c = entry % 3;
            int other = entry < 3 ? c : (c + 1) % 3;
            for (int i = 1; i < 4; i++) {
                steps.plusProduct(GRADIENTS + 3 * (k ^ i) + other, whole[i][c]);
                if (other != c) {
                    steps.plusProduct(GRADIENTS + 3 * (k ^ i) + c, whole[i][other]);
                }
            }
            strain[entry] = steps.sum();
        }
    }

    private void addDuals(int[][] strains) {
        for (int[] strain : strains) {
            for (int entry = 0; entry < 6; entry++) {
                steps.pair(
                        strain[entry],
                        steps.plusProduct(entry < 3 ? STRAIN_WEIGHT : SHEAR_WEIGHT, strain[entry])
                                .sum());
            }
        }
        for (int entry = 0; entry < 15; entry++) {
            for (int other = 0; other < 5; other++) {
                steps.plusProduct(stabilisation(entry / 3, other), bubbles[other][entry % 3]);
            }
            steps.pair(bubbles[entry / 3][entry % 3], steps.sum());
        }
    }

    /**
     * Sets the parameters up to the normals, from the corners' offsets. The trace stabilisation of the five bubbles depends only on the
     * products of the gradients: a face's bubble projects to {@code 2 - 6 sum (lambda - 1/3)^2} on it, and the projected gradient of each
     * bubble is the gradient of its H1 projection.
     *
     * @param unit the length that the offsets are multiples of
     */
    static void measure(double[] parameters, double unit) {
        Vector3 origin = vector(parameters, OFFSETS);
        Vector3 a = vector(parameters, OFFSETS + 3).minus(origin);
        Vector3 b = vector(parameters, OFFSETS + 6).minus(origin);
        Vector3 c = vector(parameters, OFFSETS + 9).minus(origin);
        double determinant = a.dot(b.cross(c));
        Vector3[] g = {
            Vector3.ZERO,
            b.cross(c).times(1 / determinant),
            c.cross(a).times(1 / determinant),
            a.cross(b).times(1 / determinant)
        };
        g[0] = g[1].plus(g[2]).plus(g[3]).times(-1);
        double volume = unit * Math.abs(determinant) / 6;
        parameters[STRAIN_WEIGHT] = volume / 10;
        parameters[SHEAR_WEIGHT] = volume / 20;
        Vector3[] along = new Vector3[4];
        for (int face = 0; face < 4; face++) {
            set(parameters, GRADIENTS + 3 * face, g[face]);
            double squared = g[face].dot(g[face]);
            for (int i = 1; i < 4; i++) {
                along[face ^ i] = g[face ^ i].minus(g[face].times(g[face ^ i].dot(g[face]) / squared));
            }
            stabilise(parameters, face, along, volume, 3 * Math.abs(determinant) / 6 * Math.sqrt(squared));
        }
    }

    /** Adds a face's part, given the gradients along it. Its area times the cell's half-width across it is {@code 9 volume / sqrt(80)}. */
    private static void stabilise(double[] parameters, int face, Vector3[] along, double volume, double area) {
        double weight = 9 * volume / Math.sqrt(80) / 6;
        double sum = 0;
        double inverses = 0;
        for (int i = 1; i < 4; i++) {
            int k = face ^ i;
            double own = along[k].dot(along[k]);
            sum += own;
            inverses += 1 / own;
            parameters[stabilisation(k, k)] += weight * 24 * own;
            parameters[stabilisation(k, face)] += weight * 20 * own;
            parameters[stabilisation(k, 4)] -= weight * 100 / 3 * own;
            int next = face ^ (i % 3 + 1);
            parameters[stabilisation(k, next)] -= weight * 28 / 3 * along[k].dot(along[next]);
        }
        parameters[stabilisation(face, face)] += weight * (12 * sum + 8 / Math.sqrt(6) * inverses / (area * area));
        parameters[stabilisation(face, 4)] -= weight * 20 * sum;
        parameters[stabilisation(4, 4)] += weight * 100 / 3 * sum;
    }

    static Vector3 vector(double[] values, int from) {
        return Vector3.of(values[from], values[from + 1], values[from + 2]);
    }

    static void set(double[] values, int from, Vector3 vector) {
        values[from] = vector.x();
        values[from + 1] = vector.y();
        values[from + 2] = vector.z();
    }
}
