package org.vemstokes.internal.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.fields.PointValues;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.io.VtiWriter;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.paths.ConservativeField;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A whole flow at the points of a grid over its bounding box, as a VTI file. Outside the fluid all is zero. */
public final class GridFile {
    private static final double BYTES_PER_POINT = 100;

    private GridFile() {}

    /** The grid's boxes along each axis. It refuses a spacing that is no length, or gives too many. */
    public static int[] boxes(PolyMesh mesh, double spacing) {
        Arguments.check(
                spacing > 0 && Double.isFinite(spacing), "the spacing must be positive and finite, not " + spacing);
        Vector3 sides = mesh.upperCorner().minus(mesh.lowerCorner());
        double[] counts = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.ceil(sides.get(axis) / spacing - 1e-6))
                .toArray();
        double points = (counts[0] + 1) * (counts[1] + 1) * (counts[2] + 1);
        Arguments.check(
                points < Math.min(Integer.MAX_VALUE / 4.0, Runtime.getRuntime().maxMemory() / BYTES_PER_POINT),
                String.format(
                        Locale.ROOT,
                        "the spacing %s gives %.2g points, which are too many; the mesh measures %s",
                        spacing,
                        points,
                        Box.text(sides)));
        Arguments.check(
                points > 8,
                "the spacing " + spacing + " leaves no point inside the mesh, which measures " + Box.text(sides));
        return Arrays.stream(counts).mapToInt(count -> (int) count).toArray();
    }

    public static void write(
            PolyMesh mesh, ConservativeField field, PointValues values, double spacing, Path file, Parallel parallel) {
        int[] boxes = boxes(mesh, spacing);
        double[] fluid = new double[(boxes[0] + 1) * (boxes[1] + 1) * (boxes[2] + 1)];
        double[] pressure = new double[fluid.length];
        double[] velocity = new double[3 * fluid.length];
        parallel.forEach(fluid.length, 256, i -> {
            int row = i / (boxes[0] + 1);
            int layer = row / (boxes[1] + 1);
            Vector3 point = mesh.lowerCorner()
                    .plus(Vector3.of(i % (boxes[0] + 1), row % (boxes[1] + 1), layer)
                            .times(spacing));
            field.velocity(point).ifPresent(found -> {
                fluid[i] = 1;
                pressure[i] = values.at(point).orElseThrow().state().pressure();
                IntStream.range(0, 3).forEach(axis -> velocity[3 * i + axis] = found.get(axis));
            });
        });
        VtiWriter.write(
                file,
                mesh.lowerCorner(),
                Vector3.of(spacing, spacing, spacing),
                boxes,
                false,
                List.of(
                        () -> new VtuField("velocity", 3, velocity),
                        () -> new VtuField("pressure", 1, pressure),
                        () -> new VtuField("fluid", 1, fluid)));
    }
}
