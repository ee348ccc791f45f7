package org.vemstokes.internal.element;

import java.util.Arrays;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.LaneKernels;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.QuadraticForm;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;

/** The matrix of a tetrahedron of degree 2, which stores only the parameters of its {@link TetrahedronForm}. */
class TetrahedronMatrix implements SymmetricOperator {
    /** Rows for {@link #sides}. A thread makes them once, since they are larger than the matrix that they serve. */
    private static final ThreadLocal<double[][]> ROWS =
            ThreadLocal.withInitial(() -> Matrices.zeros(TetrahedronForm.FULL.form.slots(), LaneKernels.WIDE_PADDING));

    final TetrahedronForm shape;
    final double[] parameters;

    /** For each row, the form's input. */
    final byte[] inputs;

    /** By point, its frame; empty if all are Cartesian. */
    private final Frame[] frames;

    private TetrahedronMatrix(TetrahedronForm shape, double[] parameters, byte[] inputs, Frame[] frames) {
        this.shape = shape;
        this.parameters = parameters;
        this.inputs = inputs;
        this.frames = frames;
    }

    static TetrahedronMatrix of(TetrahedronForm shape, double[] parameters, byte[] inputs, Frame[] frames) {
        for (Frame frame : frames) {
            if (!frame.equals(Frame.CARTESIAN)) {
                return new TetrahedronMatrix(shape, parameters, inputs, frames.clone());
            }
        }
        return new Cartesian(shape, parameters, inputs);
    }

    @Override
    public int order() {
        return inputs.length;
    }

    @Override
    public void addProduct(double[] x, double[] y) {
        stress(x, y, inputs.length);
        addForces(y, inputs.length, y);
    }

    /** Leaves the forces that a velocity puts on all of the form's slots in the work array, after the slots. */
    void stress(double[] x, double[] work, int from) {
        QuadraticForm form = shape.form;
        form.prepare(parameters, work, from);
        int first = from + form.parameters();
        for (int row = 0; row < inputs.length; row++) {
            work[first + inputs[row]] = x[row];
        }
        for (int point = 0; point < frames.length; point++) {
            int at = first + 3 * point;
            TetrahedronForm.set(work, at, frames[point].fromComponents(work[at], work[at + 1], work[at + 2]));
        }
        form.forward(work, from);
        form.loadMeasures(work, from);
        form.backward(work, from);
    }

    /** Adds the forces on the inputs to the rows. */
    void addForces(double[] work, int from, double[] y) {
        int first = from + shape.form.slots() + shape.form.parameters();
        for (int point = 0; point < frames.length; point++) {
            int at = first + 3 * point;
            TetrahedronForm.set(work, at, frames[point].toComponents(TetrahedronForm.vector(work, at)));
        }
        for (int row = 0; row < inputs.length; row++) {
            y[row] += work[first + inputs[row]];
        }
    }

    private double[][][] sides() {
        QuadraticForm form = shape.form;
        double[][] rows = ROWS.get();
        for (int input = 0; input < form.inputs(); input++) {
            Arrays.fill(rows[form.parameters() + input], 0);
        }
        for (int row = 0; row < inputs.length; row++) {
            int point = inputs[row] / 3;
            if (point < frames.length) {
                for (int c = 0; c < 3; c++) {
                    rows[shape.slot(point, c)][row] =
                            frames[point].direction(inputs[row] % 3).get(c);
                }
            } else {
                rows[form.parameters() + inputs[row]][row] = 1;
            }
        }
        return form.onRows(parameters, rows, (inputs.length + 3) & -4);
    }

    @Override
    public void diagonal(double[] entries) {
        double[][][] sides = sides();
        Arrays.fill(entries, 0, inputs.length, 0);
        for (int measure = 0; measure < sides[0].length; measure++) {
            for (int row = 0; row < inputs.length; row++) {
                entries[row] += sides[0][measure][row] * sides[1][measure][row];
            }
        }
    }

    @Override
    public void copyWhole(double[][] target) {
        double[][][] sides = sides();
        for (int row = 0; row < inputs.length; row++) {
            Arrays.fill(target[row], 0, inputs.length, 0);
        }
        Product.symmetric(inputs.length, sides[0].length, 1, Block.of(sides[0]), Block.of(sides[1]), Block.of(target))
                .run();
        Matrices.mirror(Block.of(target), inputs.length);
    }

    @Override
    public SymmetricMatrix stored() {
        double[][] whole = Matrices.zeros(inputs.length, inputs.length);
        copyWhole(whole);
        return SymmetricMatrix.ofUpper(Block.of(whole), inputs.length);
    }

    /** Where no point has a frame of its own, the rows are the inputs themselves. */
    private static final class Cartesian extends TetrahedronMatrix implements InLanes {
        private static final Frame[] NO_FRAMES = new Frame[0];

        Cartesian(TetrahedronForm shape, double[] parameters, byte[] inputs) {
            super(shape, parameters, inputs, NO_FRAMES);
        }

        @Override
        public QuadraticForm form() {
            return shape.form;
        }

        @Override
        public int input(int row) {
            return inputs[row];
        }

        @Override
        public void writeParameters(double factor, float[] target, int from, int stride) {
            for (int i = 0; i < parameters.length; i++) {
                boolean weight = i >= TetrahedronForm.STRAIN_WEIGHT && i < TetrahedronForm.NORMALS;
                target[from + i * stride] = (float) (weight ? factor * parameters[i] : parameters[i]);
            }
        }
    }
}
