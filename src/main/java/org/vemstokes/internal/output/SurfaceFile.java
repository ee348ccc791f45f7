package org.vemstokes.internal.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.vemstokes.internal.fields.BoundaryForces;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.io.VtuField;
import org.vemstokes.internal.io.VtuWriter;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A flow's boundary, with what acts on each face. */
public final class SurfaceFile {
    private SurfaceFile() {}

    public static void write(
            FlowData problem, DiscreteFlow flow, BoundaryForces forces, Map<String, double[]> further, Path file) {
        PolyMesh mesh = problem.mesh();
        int[] faces = problem.boundaryFaces();
        List<String> groups = mesh.boundaryGroups();
        int[] groupOfFace = problem.groupOfFace();
        VtuWriter.writeFaces(
                file,
                mesh,
                faces,
                groups,
                Arrays.stream(faces).map(face -> groupOfFace[face]).toArray(),
                Stream.concat(
                                Stream.of(
                                        new VtuField(
                                                "pressure",
                                                1,
                                                Arrays.stream(faces)
                                                        .mapToDouble(face -> flow.meanPressure(new int[] {face}))
                                                        .toArray()),
                                        vectors("traction", faces, forces::traction),
                                        vectors("wallShearStress", faces, forces::shear)),
                                further.entrySet().stream()
                                        .map(array -> new VtuField(array.getKey(), 1, array.getValue())))
                        .toList());
    }

    private static VtuField vectors(String name, int[] faces, IntFunction<Vector3> value) {
        return new VtuField(
                name,
                3,
                Arrays.stream(faces)
                        .mapToObj(value)
                        .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z()))
                        .toArray());
    }
}
