package org.vemstokes.internal.element;

import static org.vemstokes.internal.element.TetrahedronForm.GRADIENTS;
import static org.vemstokes.internal.element.TetrahedronForm.OFFSETS;
import static org.vemstokes.internal.element.TetrahedronForm.POINTS;
import static org.vemstokes.internal.element.TetrahedronForm.vector;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VectorField;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The tetrahedron of degree 2 under the trace stabilisation: its matrix, loads, energy and flow in closed form. */
final class TetrahedronKernel extends ForwardingKernel {
    private final VirtualSpace space;
    private final IntFunction<Frame> frames;
    private final Serendipity faces;
    private final IntFunction<CellKernel> general;
    /** By cell, the matrix that an assembly holds, if any. Its fields are final, so tasks may find it without a lock. */
    private final @Nullable TetrahedronMatrix[] known;

    private final Frame[] pointFrames = new Frame[POINTS];

    /** The nodes of the corners, of the edges' middles and of the faces. */
    private final int[] nodes = new int[POINTS + 4];

    /** Their places in that list, in the order of the cell's matrices. */
    private final int[] order = new int[POINTS + 4];

    private int cell;
    private double unit;
    private @Nullable TetrahedronMatrix matrix;

    TetrahedronKernel(
            VirtualSpace space,
            IntFunction<Frame> frames,
            Serendipity faces,
            @Nullable TetrahedronMatrix[] known,
            IntFunction<CellKernel> general) {
        this.known = known;
        this.space = space;
        this.frames = frames;
        this.faces = faces;
        this.general = general;
    }

    TetrahedronKernel moveTo(int newCell) {
        cell = newCell;
        matrix = null;
        return this;
    }

    @Override
    CellKernel general() {
        return general.apply(cell);
    }

    private TetrahedronMatrix matrix() {
        if (matrix == null) {
            number();
            unit = Matrices.unit(centreFromFirst().norm());
            TetrahedronMatrix earlier = known[cell];
            matrix = earlier == null ? measure() : earlier;
        }
        return matrix;
    }

    private void number() {
        PolyMesh mesh = space.mesh;
        int all = 0;
        for (int f = 0; f < 4; f++) {
            int face = mesh.cellFace(cell, f);
            nodes[POINTS + f] = space.meanNode(face);
            nodes[f] = mesh.faceVertex(face, 0) ^ mesh.faceVertex(face, 1) ^ mesh.faceVertex(face, 2);
            // Each corner is on three faces.
            all ^= nodes[f];
        }
        for (int f = 0; f < 4; f++) {
            nodes[f] ^= all;
        }
        for (int f = 0, seen = 0, next = 0; f < 4; f++) {
            int face = mesh.cellFace(cell, f);
            for (int i = 0; i < 6; i++) {
                int corner = corner(mesh.faceVertex(face, i / 2));
                int point = i % 2 == 0
                        ? corner
                        : TetrahedronForm.middle(corner, corner(mesh.faceVertex(face, (i / 2 + 1) % 3)));
                if ((seen & 1 << point) == 0) {
                    seen |= 1 << point;
                    order[next++] = point;
                    nodes[point] = i % 2 == 0 ? nodes[point] : mesh.vertexCount() + mesh.faceEdge(face, i / 2);
                }
            }
            order[next++] = POINTS + f;
        }
    }

    private int corner(int vertex) {
        return vertex == nodes[0] ? 0 : vertex == nodes[1] ? 1 : vertex == nodes[2] ? 2 : 3;
    }

    private TetrahedronMatrix measure() {
        PolyMesh mesh = space.mesh;
        int rows = 3 * POINTS;
        for (int f = 0; f < 4; f++) {
            rows += faces.components(nodes[POINTS + f]);
        }
        TetrahedronForm shape = rows == 3 * POINTS + 4 ? TetrahedronForm.REDUCED : TetrahedronForm.FULL;
        double[] parameters = new double[shape.form.parameters()];
        Vector3 first = mesh.vertex(nodes[0]);
        Vector3 centre = centreFromFirst();

        for (int k = 0; k < 4; k++) {
            TetrahedronForm.set(
                    parameters,
                    OFFSETS + 3 * k,
                    mesh.vertex(nodes[k]).minus(first).minus(centre).times(1 / unit));
        }
        TetrahedronForm.measure(parameters, unit);
        byte[] inputs = new byte[rows];
        int row = 0;
        for (int place : order) {
            Frame frame = frames.apply(nodes[place]);
            for (int c = 0; c < faces.components(nodes[place]); c++) {
                if (place < POINTS) {
                    pointFrames[place] = frame;
                    inputs[row++] = (byte) TetrahedronForm.pointInput(place, c);
                } else {
                    TetrahedronForm.set(parameters, TetrahedronForm.direction(place - POINTS, c), frame.direction(c));
                    inputs[row++] = (byte) TetrahedronForm.faceInput(place - POINTS, c);
                }
            }
        }
        return TetrahedronMatrix.of(shape, parameters, inputs, pointFrames);
    }

    private Vector3 centreFromFirst() {
        Vector3 first = space.mesh.vertex(nodes[0]);
        Vector3 sum = Vector3.ZERO;
        for (int k = 1; k < 4; k++) {
            sum = sum.plus(space.mesh.vertex(nodes[k]).minus(first));
        }
        return sum.times(0.25);
    }

    @Override
    public CondensedCell condensed(double resistance) {
        if (resistance > 0) {
            return general().condensed(resistance);
        }
        known[cell] = matrix();
        return new Condensed(space, cell, matrix());
    }

    /** A linear divergence takes its first moment from delta, so the force on delta is the pressure's slope. */
    private record Condensed(VirtualSpace space, int cell, TetrahedronMatrix matrix) implements CondensedCell {
        @Override
        public double[] condense(double[] load) {
            return load;
        }

        @Override
        public double[] recover(double[] innerLoad, double[] nodal, double meanPressure, double factor) {
            CellFrame frame = CellFrame.of(space, cell);
            double[] inner = new double[4];
            onDivergence(forceOnDelta(matrix.respond(nodal)).times(-factor), frame, inner, 1);
            for (int j = 0; j < 3; j++) {
                inner[j + 1] = (inner[j + 1] - (innerLoad.length == 0 ? 0 : innerLoad[j]))
                        * frame.thickness()
                        / frame.volume();
            }
            inner[0] = meanPressure;
            return inner;
        }
    }

    private static Vector3 forceOnDelta(TetrahedronField field) {
        return vector(field.onBubbles, TetrahedronField.DELTA);
    }

    /** Writes a force on the mean of {@code x div v} as those on the three divergence moments. */
    private static void onDivergence(Vector3 force, CellFrame frame, double[] target, int from) {
        for (int j = 0; j < 3; j++) {
            target[from + j] = force.dot(frame.axes().direction(j)) * frame.spreads()[j] / frame.thickness();
        }
    }

    @Override
    public double[] load(VectorField force, Vector3 uniform) {
        TetrahedronMatrix own = matrix();
        CellFrame frame = CellFrame.of(space, cell);
        // The force comes first, since it may use another cell's field on this thread.
        double[] samples = sample(force, uniform, own.parameters, frame.volume());
        TetrahedronField field = own.field();
        TetrahedronLoads.TABLES.load(samples, own.parameters, field);
        Vector3 onMoment = uniform.times(-frame.volume());
        for (int k = 0; k < 4; k++) {
            onMoment = onMoment.minus(vector(own.parameters, GRADIENTS + 3 * k).times(20 * field.onDivergences[k]));
        }
        field.handDown();
        double[] load = new double[own.order() + 3];
        onDivergence(onMoment.minus(forceOnDelta(field)), frame, load, own.order());
        own.addForces(field, load);
        return load;
    }

    /** A multiple of the force less its uniform part, at the rule's points. */
    private double[] sample(VectorField force, Vector3 uniform, double[] parameters, double factor) {
        Vector3 centre = space.mesh.vertex(nodes[0]).plus(centreFromFirst());
        double[][] points = TetrahedronLoads.TABLES.points;
        double[] samples = new double[3 * points.length];
        for (int p = 0; p < points.length; p++) {
            double x = 0;
            double y = 0;
            double z = 0;
            for (int k = 0; k < 4; k++) {
                x += points[p][k] * parameters[OFFSETS + 3 * k];
                y += points[p][k] * parameters[OFFSETS + 3 * k + 1];
                z += points[p][k] * parameters[OFFSETS + 3 * k + 2];
            }
            Vector3 value = force.at(centre.x() + unit * x, centre.y() + unit * y, centre.z() + unit * z);
            TetrahedronForm.set(samples, 3 * p, value.minus(uniform).times(factor));
        }
        return samples;
    }

    @Override
    public Energy energy(IntFunction<Vector3> nodeVelocity, double[] inner) {
        TetrahedronField field = field(nodeVelocity);
        field.stress();
        return field.energy();
    }

    @Override
    public CellFlow flow(IntFunction<Vector3> nodeVelocity, double[] inner) {
        TetrahedronField field = field(nodeVelocity);
        field.stress();
        return TetrahedronFlow.of(space.spatial, CellFrame.of(space, cell), matrix().parameters, unit, field, inner);
    }

    private TetrahedronField field(IntFunction<Vector3> nodeVelocity) {
        TetrahedronMatrix own = matrix();
        TetrahedronField field = own.field();
        for (int point = 0; point < POINTS; point++) {
            TetrahedronForm.set(field.values, 3 * point, nodeVelocity.apply(nodes[point]));
        }
        for (int face = 0; face < 4; face++) {
            Vector3 mean = nodeVelocity.apply(nodes[POINTS + face]);
            for (int c = 0; c < own.shape.faceComponents; c++) {
                field.values[TetrahedronForm.faceInput(face, c)] =
                        mean.dot(vector(own.parameters, TetrahedronForm.direction(face, c)));
            }
        }
        field.derive();
        return field;
    }
}
