package org.vemstokes.internal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.foam.FoamReader;
import org.vemstokes.internal.io.gmsh.GmshReader;
import org.vemstokes.internal.io.rf.RfReader;
import org.vemstokes.internal.io.scan.Source;
import org.vemstokes.internal.io.vtk.LegacyReader;
import org.vemstokes.internal.io.vtk.VtuReader;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/** Chooses the reader for a path, and builds the mesh that it finds. */
public final class MeshFiles {
    private static final Pattern STL = Pattern.compile("(?is)\\s*solid.{0,200}facet\\s+normal");

    private MeshFiles() {}

    public static PolyMesh read(Path path) {
        MeshBuilder builder = PolyMesh.builder();
        parse(path, builder);
        try {
            return builder.build();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(path + ": " + e.getMessage(), e);
        }
    }

    /** Apart from building, so that the file's bytes can be freed before that. */
    private static void parse(Path path, MeshBuilder builder) {
        if (!Files.exists(path) && !FoamReader.isTimeOfProcessors(path)) {
            throw new InvalidInputException(path + ": no such file or folder");
        }
        if (isFoam(path)) {
            FoamReader.read(foamFolder(path), builder);
        } else if (isRf(path)) {
            RfReader.read(path, builder);
        } else {
            parseFile(path, extension(path), builder);
        }
    }

    /** Whether a file is an STL surface, by its name or its first words. */
    public static boolean isSurface(Path path) {
        return !Files.isDirectory(path)
                && (extension(path).matches("stl[ab]?")
                        || STL.matcher(ImageFiles.start(path)).lookingAt());
    }

    static boolean isFoam(Path path) {
        return Files.isDirectory(path) || FoamReader.isTimeOfProcessors(path) || isFoamMarker(path);
    }

    static Path foamFolder(Path path) {
        return isFoamMarker(path) ? path.resolveSibling(path.getParent() == null ? "." : "") : path;
    }

    private static boolean isFoamMarker(Path path) {
        return !Files.isDirectory(path) && extension(path).matches("foam|openfoam");
    }

    static boolean isRf(Path path) {
        return extension(path).matches("ele|node");
    }

    /** The content decides. Where it is not recognised, the extension picks the reader that says what is wrong. */
    private static void parseFile(Path path, String extension, MeshBuilder builder) {
        Source source = Source.open(path);
        if (source.atEnd()) {
            throw new InvalidInputException(source.file() + ": the file is empty");
        }
        String format = extension;
        if (source.lookingAt("$MeshFormat")) {
            format = "msh";
        } else if (source.lookingAt("<?xml") || source.lookingAt("<VTKFile")) {
            format = "vtu";
        } else if (source.lookingAt("# vtk")) {
            format = "vtk";
        }
        Conversions.advice(path, format, source).ifPresent(advice -> {
            throw new InvalidInputException(path + ": " + advice);
        });
        switch (format) {
            case "msh" -> GmshReader.read(source, builder);
            case "vtu", "pvtu" -> VtuReader.read(path, source, builder);
            case "vtk" -> LegacyReader.read(source, builder);
            default ->
                throw new InvalidInputException(
                        source.file() + ": not a known mesh format; give a Gmsh .msh, a VTK"
                                + " .vtu, .pvtu or .vtk, an RF .ele, an OpenFOAM case or polyMesh folder, an .stl surface, a .vti, .mhd or TIFF image, or a raw image with its --size");
        }
    }

    static String extension(Path path) {
        String name =
                String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }
}
