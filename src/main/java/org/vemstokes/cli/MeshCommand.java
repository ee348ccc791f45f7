package org.vemstokes.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.Meshes;
import org.vemstokes.internal.io.OutputFile;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "mesh", description = "Describes, checks and converts a mesh.")
final class MeshCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MESH", description = MeshArgument.DESCRIPTION)
    private String source = "";

    @Mixin
    private MeshArgument meshArgument = new MeshArgument();

    @Mixin
    private GroupOptions groupOptions = new GroupOptions();

    @Option(names = "--output", paramLabel = "F.vtu", description = "Writes the mesh as a VTU file.")
    private @Nullable Path output;

    @Option(names = "--json", description = "Prints one JSON object and nothing else.")
    private boolean json;

    @Override
    public void run() {
        if (output != null) {
            Overwrites.refuse(MeshArgument.files(source), List.of(OutputFiles.vtu("--output", output)));
            OutputFile.checkWritable(output);
        }
        PolyMesh mesh = groupOptions.naming().apply(meshArgument.load(source));
        mesh.notices().forEach(spec.commandLine().getErr()::println);
        if (output != null) {
            Meshes.writeVtu(mesh, output);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(toJson(mesh), out);
            return;
        }
        out.printf(
                Locale.ROOT,
                "%,d cells, %,d faces (%,d on the boundary), %,d vertices, %,d %s%n",
                mesh.cellCount(),
                mesh.faceCount(),
                mesh.unsplitBoundaryFaceCount(),
                mesh.vertexCount(),
                mesh.bodyCount(),
                mesh.bodyCount() == 1 ? "body" : "bodies");
        out.printf(
                Locale.ROOT,
                "volume %.9g, within %s to %s%n",
                mesh.volume(),
                SolveOutput.text(mesh.lowerCorner()),
                SolveOutput.text(mesh.upperCorner()));
        mesh.boundaryGroups().forEach(group -> out.println(describe(mesh, group)));
        mesh.regions()
                .forEach(region ->
                        out.printf(Locale.ROOT, "region %s: %,d cells%n", region, mesh.regionCells(region).length));
        mesh.cellArrays().forEach(name -> out.println("cell array " + name));
    }

    private static String describe(PolyMesh mesh, String group) {
        String line = String.format(Locale.ROOT, "group %s: %,d faces", group, mesh.unsplitBoundaryFaceCount(group));
        return mesh.boundaryArea(group) == 0
                ? line
                : String.format(
                        Locale.ROOT,
                        "%s, area %.6g, centre %s, mean normal %s",
                        line,
                        mesh.boundaryArea(group),
                        rounded(
                                mesh.boundaryCentre(group),
                                mesh.upperCorner().minus(mesh.lowerCorner()).norm()),
                        rounded(mesh.boundaryNormal(group), 1));
    }

    /** Without what is only rounding beside a size. */
    private static String rounded(Vector3 vector, double size) {
        return IntStream.range(0, 3)
                .mapToObj(axis -> Math.abs(vector.get(axis)) < 1e-9 * size
                        ? "0"
                        : String.format(Locale.ROOT, "%.4g", vector.get(axis)))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static JsonObject toJson(PolyMesh mesh) {
        JsonObject object = new JsonObject();
        object.addProperty("cells", mesh.cellCount());
        object.addProperty("volume", mesh.volume());
        object.addProperty("boundaryFaces", mesh.unsplitBoundaryFaceCount());
        JsonObject groups = new JsonObject();
        mesh.boundaryGroups().forEach(group -> groups.addProperty(group, mesh.unsplitBoundaryFaceCount(group)));
        object.add("groups", groups);
        JsonObject places = new JsonObject();
        for (String group : mesh.boundaryGroups()) {
            JsonObject place = new JsonObject();
            place.addProperty("area", mesh.boundaryArea(group));
            place.add("centre", Json.vector(mesh.boundaryCentre(group)));
            place.add("normal", Json.vector(mesh.boundaryNormal(group)));
            places.add(group, place);
        }
        object.add("groupGeometry", places);
        object.add("notices", Json.strings(mesh.notices()));
        return object;
    }
}
