package org.vemstokes;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.fields.Means;
import org.vemstokes.internal.fields.PointValues;
import org.vemstokes.internal.paths.ConservativeField;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A whole flow's values in bulk, computed in parallel. A vector takes three entries, x, y and z, and so does a point. Each call returns a new
 * array.
 */
public final class FlowArrays {
    private static final Vector3 NOWHERE = Vector3.of(Double.NaN, Double.NaN, Double.NaN);

    private final StokesSolution flow;
    private final PolyMesh mesh;

    FlowArrays(StokesSolution whole) {
        this.flow = whole;
        this.mesh = whole.problem().mesh();
    }

    /** Returns the {@link StokesSolution#vertexVelocity velocity} at each vertex. */
    public double[] vertexVelocities() {
        return vectors(mesh.vertexCount(), flow::vertexVelocity);
    }

    /** Returns at each vertex the mean of the pressures that the cells round it have there. */
    public double[] vertexPressures() {
        double[] pressures = means().vertexPressures();
        return scalars(
                mesh.vertexCount(), vertex -> pressures[flow.flow().rankPart().vertexAt(vertex)]);
    }

    /** Returns each cell's mean velocity. */
    public double[] cellVelocities() {
        Means means = means();
        return scalars(3 * mesh.cellCount(), i -> means.velocity(i / 3, i % 3));
    }

    /** Returns each cell's mean pressure. */
    public double[] cellPressures() {
        return scalars(mesh.cellCount(), flow::cellPressure);
    }

    /** Returns the boundary faces in rising order, which is that of the next two arrays. */
    public int[] boundaryFaces() {
        return flow.problem().data().boundaryFaces();
    }

    /** Returns the {@link StokesSolution#traction traction} on each of the {@link #boundaryFaces}. */
    public double[] tractions() {
        return onBoundary(flow.forces()::traction);
    }

    /** Returns the {@link StokesSolution#wallShearStress shear stress} on each of the {@link #boundaryFaces}. */
    public double[] wallShearStresses() {
        return onBoundary(flow.forces()::shear);
    }

    /** Returns the {@link StokesSolution#velocity velocity} at each point, and NaN outside the mesh. */
    public double[] velocities(double[] xyz) {
        IntFunction<Vector3> point = points(Arguments.require(xyz, "xyz"));
        PointValues values = flow.points();
        return vectors(
                xyz.length / 3,
                i -> values.at(point.apply(i))
                        .map(reading -> reading.state().velocity())
                        .orElse(NOWHERE));
    }

    /** Returns the {@link StokesSolution#conservativeVelocity conservative velocity} at each point, and NaN outside the mesh. */
    public double[] conservativeVelocities(double[] xyz) {
        IntFunction<Vector3> point = points(Arguments.require(xyz, "xyz"));
        ConservativeField field = flow.field();
        return vectors(xyz.length / 3, i -> field.velocity(point.apply(i)).orElse(NOWHERE));
    }

    /** Returns the pressure at each point, and NaN outside the mesh. */
    public double[] pressures(double[] xyz) {
        IntFunction<Vector3> point = points(Arguments.require(xyz, "xyz"));
        PointValues values = flow.points();
        return scalars(
                xyz.length / 3,
                i -> values.at(point.apply(i))
                        .map(reading -> reading.state().pressure())
                        .orElse(Double.NaN));
    }

    private static IntFunction<Vector3> points(double[] xyz) {
        Arguments.check(xyz.length % 3 == 0, "points need three coordinates each, but " + xyz.length + " were given");
        return i -> Vector3.of(xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]);
    }

    private Means means() {
        return flow.inPool(parallel -> Means.of(flow.flow(), parallel));
    }

    private double[] onBoundary(IntFunction<Vector3> value) {
        int[] faces = boundaryFaces();
        return vectors(faces.length, i -> value.apply(faces[i]));
    }

    private double[] scalars(int count, IntToDoubleFunction value) {
        return flow.inPool(parallel -> {
            double[] values = new double[count];
            parallel.forEach(count, 256, i -> values[i] = value.applyAsDouble(i));
            return values;
        });
    }

    private double[] vectors(int count, IntFunction<Vector3> value) {
        return flow.inPool(parallel -> {
            double[] values = new double[3 * count];
            parallel.forEach(count, 256, i -> {
                Vector3 vector = value.apply(i);
                IntStream.range(0, 3).forEach(axis -> values[3 * i + axis] = vector.get(axis));
            });
            return values;
        });
    }
}
