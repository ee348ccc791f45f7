package org.vemstokes.internal.io;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.vemstokes.internal.io.scan.Source;

/** The mesh formats that are not read, each with a command that converts it and keeps its groups. */
final class Conversions {
    private Conversions() {}

    /** What to do about a file, if its start or its extension shows such a format. */
    static Optional<String> advice(Path file, String extension, Source source) {
        String format = extension;
        if (source.lookingAt("MeshVersionFormatted")) {
            format = "mesh";
        } else if (source.lookingAt("*Heading") || source.lookingAt("*Node")) {
            format = "inp";
        } else if (extension.equals("msh") && source.peek() == '(') {
            format = "cas";
        }
        String in = quoted(file.toString());
        String stem = file.toString().replaceFirst("(?i)\\.\\w+(\\.gz)?$", "") + "-converted";
        UnaryOperator<String> meshio = steps -> "python3 -c \"import meshio, sys; m = meshio.read(sys.argv[1]); "
                + steps + "m.write(sys.argv[2])\" " + in + " " + quoted(stem + ".vtu");
        return Optional.ofNullable(
                switch (format) {
                    case "unv" ->
                        "UNV is not read. This keeps its groups of elements, with their names: gmsh " + in
                                + " -save -o " + quoted(stem + ".msh");
                    case "mesh", "meshb" ->
                        "Medit is not read. This keeps its references as numbered groups: " + meshio.apply("");
                    case "med", "rmed" ->
                        "MED is not read. This keeps its families as numbered groups, and prints their names: "
                                + meshio.apply(
                                        "print({abs(k): v for k, v in m.cell_tags.items()}); "
                                                + "m.cell_data = {'CellEntityIds': [abs(a) for a in m.cell_data['cell_tags']]}; ");
                    case "inp" ->
                        "Abaqus is not read. This keeps its element sets as numbered groups, and prints their"
                                + " names; for node sets and *SURFACE, use --group: "
                                + meshio.apply("m.cell_sets = dict(reversed(m.cell_sets.items())); "
                                        + "print(*enumerate(m.cell_sets, 1)); m.cell_sets_to_data('s'); "
                                        + "m.cell_data = {'CellEntityIds': [a + 1 for a in m.cell_data['s']]}; ");
                    case "cas" ->
                        "Fluent is not read. This keeps its zones, with their names, in CASE, an OpenFOAM case"
                                + " with a system/controlDict, which you then give as the mesh: fluent3DMeshToFoam -case CASE "
                                + quoted(file.toAbsolutePath().toString());
                    case "raw" -> "a raw image needs its size, as in --size 400,400,400 (in Java, VoxelImage.withSize)";
                    default -> null;
                });
    }

    private static String quoted(String word) {
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
