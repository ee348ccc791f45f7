package org.vemstokes.internal.element;

import static org.vemstokes.internal.element.TetrahedronField.add;
import static org.vemstokes.internal.element.TetrahedronField.dot;
import static org.vemstokes.internal.element.TetrahedronForm.GRADIENTS;
import static org.vemstokes.internal.element.TetrahedronForm.OFFSETS;
import static org.vemstokes.internal.element.TetrahedronForm.POINTS;
import static org.vemstokes.internal.element.TetrahedronForm.STRAIN_WEIGHT;

import java.util.Arrays;
import org.vemstokes.internal.dense.Kernels;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.mesh.Vector3;

/**
 * The entries of a {@link TetrahedronMatrix}. A cell has few bubbles: one for each unknown of a face, and delta's three. With their sizes Z
 * and their matrix K, and the forces Y that they put on the points, the matrix is the quadratics' plus {@code Z^T Y + Y^T Z + Z^T K Z}. The
 * storage serves one cell after another.
 */
final class TetrahedronEntries {
    private static final int MOST_BUBBLES = 15;
    private static final int WIDTH = 3 * POINTS + 12;

    // Where the rows start in the table: those of Z, those of Y, and the quadratics' three rows for one point.
    private static final int FORCES = MOST_BUBBLES * WIDTH;
    private static final int QUADRATIC = 2 * FORCES;

    private final double[] table = new double[QUADRATIC + 3 * WIDTH];

    private final double[][] ofBubbles = new double[MOST_BUBBLES][MOST_BUBBLES];

    /** By point, its first row. */
    private final int[] rowOf = new int[POINTS];

    /** By bubble after delta's three: its face, and where its direction is among the parameters. */
    private final int[] faces = new int[MOST_BUBBLES];

    private final int[] directions = new int[MOST_BUBBLES];

    /** By corner, a vector t for which a function's stress, along a direction e, is {@code e (x) t + t (x) e}. Their mean follows. */
    private final double[] slopes = new double[15];

    // A row of the matrix as a sum of the table's.
    private final int[] starts = new int[2 * MOST_BUBBLES + 1];
    private final double[] weights = new double[starts.length];

    private double[] parameters = new double[0];
    private byte[] inputs = new byte[0];
    private Frame[] frames = new Frame[0];
    private double volume;
    private int bubbles;
    private int point;

    /** The arguments are those of the matrix. */
    TetrahedronEntries moveTo(double[] ofCell, byte[] ofRows, Frame[] ofPoints) {
        parameters = ofCell;
        inputs = ofRows;
        frames = ofPoints;
        volume = 10 * parameters[STRAIN_WEIGHT];
        bubbles = inputs.length - 3 * POINTS + 3;
        point = -1;
        Arrays.fill(table, 0, bubbles * WIDTH, 0);
        Arrays.fill(table, FORCES, FORCES + bubbles * WIDTH, 0);
        Arrays.fill(table, QUADRATIC, table.length, 0);
        for (int row = inputs.length - 1; row >= 0; row--) {
            if (inputs[row] < 3 * POINTS) {
                rowOf[inputs[row] / 3] = row;
            }
        }
        addDelta();
        for (int row = 0, bubble = 3; row < inputs.length; row++) {
            if (inputs[row] >= 3 * POINTS) {
                addFaceBubble(bubble++, row);
            }
        }
        for (int bubble = 0; bubble < bubbles && frames.length > 0; bubble++) {
            for (int at = 0; at < POINTS; at++) {
                turn(frames[at], bubble * WIDTH + rowOf[at], 1);
                turn(frames[at], FORCES + bubble * WIDTH + rowOf[at], 1);
            }
        }
        return this;
    }

    private void addDelta() {
        for (int i = 0; i < 12; i++) {
            slopes[i] = -volume * parameters[GRADIENTS + i];
        }
        Arrays.fill(slopes, 12, 15, 0);
        for (int at = 0; at < POINTS; at++) {
            setBlock(at, FORCES);
            int i = 3 * TetrahedronForm.end(at, 0);
            int j = 3 * TetrahedronForm.end(at, 1);
            for (int c = 0; c < 3; c++) {
                add(parameters[OFFSETS + i + c] / 5, parameters, GRADIENTS + j, table, c * WIDTH + rowOf[at]);
                add(
                        i == j ? 0 : parameters[OFFSETS + j + c] / 5,
                        parameters,
                        GRADIENTS + i,
                        table,
                        c * WIDTH + rowOf[at]);
            }
        }
        for (int c = 0; c < 3; c++) {
            Arrays.fill(ofBubbles[c], 0, 3, 0);
            ofBubbles[c][c] = parameters[TetrahedronForm.stabilisation(4, 4)];
            for (int g = GRADIENTS; g < GRADIENTS + 12; g += 3) {
                ofBubbles[c][c] += 20 * volume * dot(parameters, g, parameters, g);
                add(20 * volume * parameters[g + c], parameters, g, ofBubbles[c], 0);
            }
        }
    }

    private void addFaceBubble(int bubble, int row) {
        int face = inputs[row] - 3 * POINTS & 3;
        int direction = TetrahedronForm.direction(face, (inputs[row] - 3 * POINTS) / 4);
        faces[bubble] = face;
        directions[bubble] = direction;
        addSize(1, face, direction, row, bubble * WIDTH);
        int g = GRADIENTS + 3 * face;
        double source = dot(parameters, direction, parameters, g);
        for (int c = 0; c < 3; c++) {
            addSize(source * parameters[OFFSETS + 3 * face + c], face, direction, row, c * WIDTH);
        }
        // Its stress is the same at the face's corners, and zero opposite. The slopes now take minus its products with
        // each gradient.
        Arrays.fill(slopes, 0);
        for (int k = 0; k < 12; k += 3) {
            add(volume * dot(parameters, g, parameters, GRADIENTS + k), parameters, direction, slopes, k);
            add(volume * dot(parameters, direction, parameters, GRADIENTS + k), parameters, g, slopes, k);
        }
        addFaceForces(face, FORCES + bubble * WIDTH);
        couple(bubble);
    }

    private void addSize(double factor, int face, int direction, int row, int start) {
        table[start + row] += factor;
        for (int side = 0; side < 3; side++) {
            add(-factor / 3, parameters, direction, table, start + rowOf[TetrahedronForm.sideOf(face, side)]);
        }
    }

    private void addFaceForces(int face, int start) {
        for (int k = 0; k < 4; k++) {
            add(k == face ? 3 : -1, slopes, 3 * k, table, start + rowOf[k]);
            for (int i = 1; i < 4 && k != face; i++) {
                add(-4, slopes, 3 * (k ^ i), table, start + rowOf[TetrahedronForm.middle(k, k ^ i)]);
            }
        }
    }

    /** Sets a face bubble's entries of K with itself and those before it. */
    private void couple(int bubble) {
        int face = faces[bubble];
        for (int other = 0; other <= bubble; other++) {
            double entry = other < 3
                    ? -20 * slopes[3 * face + other]
                            + parameters[TetrahedronForm.stabilisation(face, 4)]
                                    * parameters[directions[bubble] + other]
                    : (faces[other] == face ? 24 : 4) * dot(slopes, 3 * faces[other], parameters, directions[other])
                            + parameters[TetrahedronForm.stabilisation(face, faces[other])]
                                    * dot(parameters, directions[bubble], parameters, directions[other]);
            ofBubbles[bubble][other] = entry;
            ofBubbles[other][bubble] = entry;
        }
    }

    /** Sets the forces of the slopes' function on a point, in three rows from a start on. */
    private void setBlock(int at, int start) {
        int i = 3 * TetrahedronForm.end(at, 0);
        int j = 3 * TetrahedronForm.end(at, 1);
        // A corner's gradient is 4 lambda - 1 times its g, and an edge's has one term for each end.
        double x = 4 * (slopes[i] - (i == j ? slopes[12] : 0));
        double y = 4 * (slopes[i + 1] - (i == j ? slopes[13] : 0));
        double z = 4 * (slopes[i + 2] - (i == j ? slopes[14] : 0));
        double second = i == j ? 0 : 4;
        int first = start + rowOf[at];
        for (int c = 0; c < 3; c++) {
            double one = parameters[GRADIENTS + j + c];
            double other = second * parameters[GRADIENTS + i + c];
            table[first + c * WIDTH] = one * x + other * slopes[j];
            table[first + c * WIDTH + 1] = one * y + other * slopes[j + 1];
            table[first + c * WIDTH + 2] = one * z + other * slopes[j + 2];
        }
        double trace = table[first] + table[first + WIDTH + 1] + table[first + 2 * WIDTH + 2];
        table[first] += trace;
        table[first + WIDTH + 1] += trace;
        table[first + 2 * WIDTH + 2] += trace;
    }

    /** Sets the quadratics' rows for a point, in the columns of a range of points. */
    private void setQuadratic(int from, int to) {
        int i = 3 * TetrahedronForm.end(point, 0);
        int j = 3 * TetrahedronForm.end(point, 1);
        // t is volume / 20 times the gradient at the corner, plus that times the sum over all four.
        double share = volume / 20;
        for (int c = 0; c < 3; c++) {
            double one = 4 * share * parameters[GRADIENTS + j + c];
            double other = i == j ? 0 : 4 * share * parameters[GRADIENTS + i + c];
            double everywhere = i == j ? -one / 4 : one + other;
            slopes[c] = everywhere;
            slopes[3 + c] = everywhere;
            slopes[6 + c] = everywhere;
            slopes[9 + c] = everywhere;
            slopes[12 + c] = everywhere + (one + other) / 4;
            slopes[i + c] += one;
            slopes[j + c] += other;
        }
        for (int at = from; at < to; at++) {
            setBlock(at, QUADRATIC);
            for (int c = 0; c < 3 && frames.length > 0; c++) {
                turn(frames[at], QUADRATIC + c * WIDTH + rowOf[at], 1);
            }
            for (int c = 0; c < 3 && frames.length > 0; c++) {
                turn(frames[point], QUADRATIC + rowOf[at] + c, WIDTH);
            }
        }
    }

    private void turn(Frame frame, int at, int stride) {
        Vector3 turned = frame.toComponents(Vector3.of(table[at], table[at + stride], table[at + 2 * stride]));
        table[at] = turned.x();
        table[at + stride] = turned.y();
        table[at + 2 * stride] = turned.z();
    }

    /** Whether a row is another point's than the last such row. That is then the point in hand. */
    private boolean meetsPoint(int row) {
        boolean fresh = inputs[row] < 3 * POINTS && inputs[row] / 3 != point;
        point = fresh ? inputs[row] / 3 : point;
        return fresh;
    }

    /** Sets the starts and weights for a row, and returns how many they are. */
    private int combination(int row) {
        int count = bubbles;
        for (int bubble = 0; bubble < bubbles; bubble++) {
            starts[bubble] = bubble * WIDTH;
            weights[bubble] = table[FORCES + bubble * WIDTH + row];
        }
        for (int bubble = 0; bubble < bubbles; bubble++) {
            double size = table[bubble * WIDTH + row];
            if (size != 0) {
                starts[count] = FORCES + bubble * WIDTH;
                weights[count++] = size;
                addScaled(size, ofBubbles[bubble]);
            }
        }
        if (inputs[row] < 3 * POINTS) {
            starts[count] = QUADRATIC + inputs[row] % 3 * WIDTH;
            weights[count++] = 1;
        }
        return count;
    }

    private void addScaled(double size, double[] ofBubble) {
        for (int other = 0; other != bubbles; other++) {
            weights[other] += size * ofBubble[other];
        }
    }

    /** A row has few bubbles, so {@code z . (2 y + K z)} is short. */
    void diagonal(double[] entries) {
        for (int row = 0; row < inputs.length; row++) {
            if (meetsPoint(row)) {
                setQuadratic(point, point + 1);
            }
            double half = 0;
            for (int bubble = 0, count = 0; bubble != bubbles; bubble++) {
                double size = table[bubble * WIDTH + row];
                if (size != 0) {
                    double force = table[FORCES + bubble * WIDTH + row] + ofBubbles[bubble][bubble] * size / 2;
                    for (int i = 0; i != count; i++) {
                        force += ofBubbles[bubble][starts[i]] * weights[i];
                    }
                    starts[count] = bubble;
                    weights[count++] = size;
                    half += size * force;
                }
            }
            entries[row] = 2 * half + (inputs[row] < 3 * POINTS ? table[QUADRATIC + inputs[row] % 3 * WIDTH + row] : 0);
        }
    }

    SymmetricMatrix stored() {
        double[] entries = new double[inputs.length * (inputs.length + 1) / 2];
        for (int row = 0, at = 0; row < inputs.length; at += inputs.length - row++) {
            if (meetsPoint(row)) {
                setQuadratic(0, POINTS);
            }
            for (int i = combination(row) - 1; i >= 0; i--) {
                Kernels.ACTIVE.addScaled(inputs.length - row, weights[i], table, starts[i] + row, entries, at);
            }
        }
        return new SymmetricMatrix(entries);
    }
}
