package org.vemstokes.internal.element;

import static org.vemstokes.internal.element.TetrahedronForm.GRADIENTS;
import static org.vemstokes.internal.element.TetrahedronForm.OFFSETS;
import static org.vemstokes.internal.element.TetrahedronForm.POINTS;
import static org.vemstokes.internal.element.TetrahedronForm.STRAIN_WEIGHT;

import java.util.Arrays;
import org.vemstokes.internal.dense.Matrices;

/**
 * One velocity on a tetrahedron, and one set of forces, in the terms of {@link TetrahedronForm}. That serves many cells at once in single
 * precision, and this is the same form for one cell in double. Vectors take three entries, and tensors nine, by rows.
 */
final class TetrahedronField {
    static final int BUBBLES = 5;

    /** Where delta is among the bubbles. */
    static final int DELTA = 12;

    /** The form's inputs. */
    final double[] values = new double[3 * POINTS + 12];

    /** The four betas, and delta. */
    final double[] bubbles = new double[3 * BUBBLES];

    /** By corner, the trace of Q, and G. */
    final double[] divergences = new double[4];

    final double[] gradients = new double[36];

    // The forces on those.
    final double[] onValues = new double[values.length];
    final double[] onBubbles = new double[bubbles.length];
    final double[] onDivergences = new double[4];
    final double[] stresses = new double[36];

    private final double[] sum = new double[9];
    private double[] parameters = new double[0];
    private int faceComponents;

    /** Moves to a cell, and clears the values. */
    void begin(TetrahedronForm shape, double[] ofCell) {
        parameters = ofCell;
        faceComponents = shape.faceComponents;
        Arrays.fill(values, 0);
    }

    /** Sets the bubbles, the divergences and the gradients from the values. */
    void derive() {
        Arrays.fill(bubbles, 0);
        Arrays.fill(sum, 0);
        for (int k = 0; k < 4; k++) {
            addFaceBubble(k);
            setQuadraticGradient(k);
            int g = GRADIENTS + 3 * k;
            double weight = divergences[k] / 20 + dot(parameters, g, bubbles, 3 * k);
            add(weight, parameters, OFFSETS + 3 * k, bubbles, DELTA);
            addOuter(-8 * bubbles[3 * k], -8 * bubbles[3 * k + 1], -8 * bubbles[3 * k + 2], g, sum, 0);
        }
        for (int k = 0; k < 4; k++) {
            addOuter(
                    20 * (bubbles[3 * k] - bubbles[DELTA]),
                    20 * (bubbles[3 * k + 1] - bubbles[DELTA + 1]),
                    20 * (bubbles[3 * k + 2] - bubbles[DELTA + 2]),
                    GRADIENTS + 3 * k,
                    gradients,
                    9 * k);
            add(1, sum, 0, gradients, 9 * k);
            add(1, sum, 3, gradients, 9 * k + 3);
            add(1, sum, 6, gradients, 9 * k + 6);
        }
    }

    private void addFaceBubble(int face) {
        int a = 3 * TetrahedronForm.sideOf(face, 0);
        int b = 3 * TetrahedronForm.sideOf(face, 1);
        int c = 3 * TetrahedronForm.sideOf(face, 2);
        double x = values[a] + values[b] + values[c];
        double y = values[a + 1] + values[b + 1] + values[c + 1];
        double z = values[a + 2] + values[b + 2] + values[c + 2];
        for (int along = 0; along != faceComponents; along++) {
            int at = TetrahedronForm.direction(face, along);
            double mean = (parameters[at] * x + parameters[at + 1] * y + parameters[at + 2] * z) / 3;
            add(values[TetrahedronForm.faceInput(face, along)] - mean, parameters, at, bubbles, 3 * face);
        }
    }

    private void setQuadraticGradient(int k) {
        Arrays.fill(gradients, 9 * k, 9 * k + 9, 0);
        for (int i = 1; i < 4; i++) {
            int end = 3 * (k ^ i);
            int middle = 3 * TetrahedronForm.middle(k, k ^ i);
            addOuter(
                    4 * values[middle] - values[end] - 3 * values[3 * k],
                    4 * values[middle + 1] - values[end + 1] - 3 * values[3 * k + 1],
                    4 * values[middle + 2] - values[end + 2] - 3 * values[3 * k + 2],
                    GRADIENTS + end,
                    gradients,
                    9 * k);
        }
        divergences[k] = gradients[9 * k] + gradients[9 * k + 4] + gradients[9 * k + 8];
    }

    /** Sets the forces to those of the derived velocity, on the gradients and the bubbles. */
    void stress() {
        clearForces();
        for (int i = 0; i < 9; i++) {
            sum[i] = gradients[i] + gradients[9 + i] + gradients[18 + i] + gradients[27 + i];
        }
        for (int k = 0; k < 4; k++) {
            for (int c = 0; c < 3; c++) {
                setStress(9 * k, 4 * c, 4 * c);
                setStress(9 * k, 3 * c + (c == 2 ? 0 : c + 1), c == 2 ? 2 : 4 * c + 3);
            }
        }
        for (int bubble = 0; bubble < BUBBLES; bubble++) {
            for (int other = 0; other < BUBBLES; other++) {
                add(
                        parameters[TetrahedronForm.stabilisation(bubble, other)],
                        bubbles,
                        3 * other,
                        onBubbles,
                        3 * bubble);
            }
        }
    }

    private void setStress(int first, int entry, int mirrored) {
        double stress = parameters[STRAIN_WEIGHT]
                / 2
                * (gradients[first + entry] + gradients[first + mirrored] + sum[entry] + sum[mirrored]);
        stresses[first + entry] = stress;
        stresses[first + mirrored] = stress;
    }

    /** The work of those forces. */
    CellKernel.Energy energy() {
        return new CellKernel.Energy(Matrices.dot(stresses, gradients), Math.max(0, Matrices.dot(onBubbles, bubbles)));
    }

    void clearForces() {
        Arrays.fill(onValues, 0);
        Arrays.fill(onBubbles, 0);
        Arrays.fill(onDivergences, 0);
        Arrays.fill(stresses, 0);
    }

    /** The transpose of {@link #derive}: hands all forces down to the values. The whole force on delta stays in its place. */
    void handDown() {
        for (int i = 0; i < 9; i++) {
            sum[i] = stresses[i] + stresses[9 + i] + stresses[18 + i] + stresses[27 + i];
        }
        for (int k = 0; k < 4; k++) {
            for (int c = 0; c < 3; c++) {
                double own = 20 * dot(stresses, 9 * k + 3 * c, parameters, GRADIENTS + 3 * k);
                onBubbles[3 * k + c] += own - 8 * dot(sum, 3 * c, parameters, GRADIENTS + 3 * k);
                onBubbles[DELTA + c] -= own;
            }
        }
        for (int k = 0; k < 4; k++) {
            double weight = dot(onBubbles, DELTA, parameters, OFFSETS + 3 * k);
            add(weight, parameters, GRADIENTS + 3 * k, onBubbles, 3 * k);
            loadPoints(k, weight / 20 + onDivergences[k]);
            loadFace(k);
        }
    }

    private void loadPoints(int k, double onDivergence) {
        for (int i = 1; i < 4; i++) {
            int end = 3 * (k ^ i);
            int middle = 3 * TetrahedronForm.middle(k, k ^ i);
            for (int c = 0; c < 3; c++) {
                double force = dot(stresses, 9 * k + 3 * c, parameters, GRADIENTS + end)
                        + onDivergence * parameters[GRADIENTS + end + c];
                onValues[middle + c] += 4 * force;
                onValues[end + c] -= force;
                onValues[3 * k + c] -= 3 * force;
            }
        }
    }

    private void loadFace(int face) {
        for (int along = 0; along != faceComponents; along++) {
            int at = TetrahedronForm.direction(face, along);
            double force = dot(parameters, at, onBubbles, 3 * face);
            onValues[TetrahedronForm.faceInput(face, along)] += force;
            for (int side = 0; side < 3; side++) {
                add(-force / 3, parameters, at, onValues, 3 * TetrahedronForm.sideOf(face, side));
            }
        }
    }

    static double dot(double[] x, int i, double[] y, int j) {
        return x[i] * y[j] + x[i + 1] * y[j + 1] + x[i + 2] * y[j + 2];
    }

    static void add(double factor, double[] x, int i, double[] y, int j) {
        y[j] += factor * x[i];
        y[j + 1] += factor * x[i + 1];
        y[j + 2] += factor * x[i + 2];
    }

    private void addOuter(double x, double y, double z, int parameter, double[] tensor, int at) {
        add(x, parameters, parameter, tensor, at);
        add(y, parameters, parameter, tensor, at + 3);
        add(z, parameters, parameter, tensor, at + 6);
    }
}
