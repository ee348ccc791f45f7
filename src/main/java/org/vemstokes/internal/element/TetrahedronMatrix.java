package org.vemstokes.internal.element;

import org.vemstokes.internal.dense.QuadraticForm;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;

/** The matrix of a tetrahedron of degree 2, which stores only the parameters of its {@link TetrahedronForm}. */
class TetrahedronMatrix implements SymmetricOperator {
    // A thread makes this storage once, since it is larger than the matrices that it serves.
    private static final ThreadLocal<TetrahedronField> FIELDS = ThreadLocal.withInitial(TetrahedronField::new);
    private static final ThreadLocal<TetrahedronEntries> ENTRIES = ThreadLocal.withInitial(TetrahedronEntries::new);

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
        addForces(respond(x), y);
    }

    /** The calling thread's field on this cell, with no values. It holds until that thread next uses a tetrahedron. */
    TetrahedronField field() {
        TetrahedronField field = FIELDS.get();
        field.begin(shape, parameters);
        return field;
    }

    /** The field of a velocity, with its forces handed down. */
    TetrahedronField respond(double[] x) {
        TetrahedronField field = field();
        double[] values = field.values;
        for (int row = 0; row < inputs.length; row++) {
            values[inputs[row]] = x[row];
        }
        for (int point = 0; point < frames.length; point++) {
            int at = 3 * point;
            TetrahedronForm.set(values, at, frames[point].fromComponents(values[at], values[at + 1], values[at + 2]));
        }
        field.derive();
        field.stress();
        field.handDown();
        return field;
    }

    /** Adds the forces on the values to the rows. */
    void addForces(TetrahedronField field, double[] y) {
        double[] forces = field.onValues;
        for (int point = 0; point < frames.length; point++) {
            TetrahedronForm.set(
                    forces, 3 * point, frames[point].toComponents(TetrahedronForm.vector(forces, 3 * point)));
        }
        for (int row = 0; row < inputs.length; row++) {
            y[row] += forces[inputs[row]];
        }
    }

    private TetrahedronEntries entries() {
        return ENTRIES.get().moveTo(parameters, inputs, frames);
    }

    @Override
    public void diagonal(double[] entries) {
        entries().diagonal(entries);
    }

    @Override
    public SymmetricMatrix stored() {
        return entries().stored();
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
