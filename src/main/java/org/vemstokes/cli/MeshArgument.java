package org.vemstokes.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.VoxelImage;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.io.InputFiles;
import org.vemstokes.internal.io.MeshFiles;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Walls;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A mesh as the command line names it, with the flags that say how to read it. */
final class MeshArgument {
    static final String DESCRIPTION =
            "A mesh file, an STL surface, an image, an OpenFOAM case, shape:CONDITION, cube:N, octa:N or cvt:CELLS[:SEED].";

    private static final Pattern GENERATED = Pattern.compile("(cube|octa):[^:]*|cvt:[^:]*(:[^:]*)?");

    @Option(
            names = "--scale",
            paramLabel = "F",
            description = "Multiplies the mesh's lengths, as by 0.001 from millimetres to metres.")
    private @Nullable String scale;

    @Option(
            names = "--walls",
            paramLabel = "SHAPE",
            description =
                    "flat, curved (through second-order nodes) or smooth (rounded by a guess). Default: curved if the mesh has such nodes.")
    private @Nullable String walls;

    @Mixin
    private ShapeOptions shapeOptions = new ShapeOptions();

    @Mixin
    private ImageOptions imageOptions = new ImageOptions();

    PolyMesh load(String argument) {
        return image(argument).map(VoxelImage::mesh).orElseGet(() -> {
            Optional<Double> factor = scale();
            Optional<Walls> shape = walls();
            PolyMesh given = cutOrRead(argument);
            PolyMesh scaled = factor.map(given::scaled).orElse(given);
            return shape.map(scaled::withWalls).orElse(scaled);
        });
    }

    /** That of {@code --box}, in the mesh's units. */
    Optional<Box> box() {
        double factor = scale().orElse(1.0);
        return shapeOptions
                .box()
                .map(box -> new Box(box.lower().times(factor), box.upper().times(factor)));
    }

    private Optional<Double> scale() {
        return Optional.ofNullable(scale).map(text -> number("--scale", text));
    }

    private Optional<Walls> walls() {
        return Optional.ofNullable(walls).map(text -> EnumNames.parse("--walls", Walls.values(), text));
    }

    private static boolean isFile(String argument) {
        return !GENERATED.matcher(argument).matches() && !argument.startsWith(ShapeOptions.FORMULA);
    }

    /** The files that an argument's mesh is read from. */
    static List<Path> files(String argument) {
        return isFile(argument) ? InputFiles.of(path(argument)) : List.of();
    }

    /** The image that an argument names, if it names one. */
    Optional<VoxelImage> image(String argument) {
        if (!isFile(argument) || !imageOptions.isImage(path(argument))) {
            if (!isFile(argument) || Files.exists(path(argument))) {
                imageOptions.requireNone(argument);
            }
            return Optional.empty();
        }
        shapeOptions.requireNone(argument);
        return Optional.of(imageOptions
                .image(path(argument))
                .withScale(scale().orElse(1.0))
                .withWalls(walls().orElse(Walls.FLAT)));
    }

    private PolyMesh cutOrRead(String argument) {
        if (argument.startsWith(ShapeOptions.FORMULA)) {
            return shapeOptions
                    .ofFormula(argument.substring(ShapeOptions.FORMULA.length()))
                    .mesh();
        }
        if (isFile(argument) && MeshFiles.isSurface(path(argument))) {
            return shapeOptions.ofSurface(path(argument)).mesh();
        }
        if (!isFile(argument) || Files.exists(path(argument))) {
            shapeOptions.requireNone(argument);
        }
        return mesh(argument);
    }

    static double number(String flag, String text) {
        return Decimals.list(text, 1)
                .orElseThrow(() -> new InvalidInputException(
                        flag + " takes a number such as 1 or 2.5e-6, with no unit, not \"" + text + "\""))[0];
    }

    private static PolyMesh mesh(String argument) {
        String[] parts = argument.split(":", -1);
        try {
            return switch (GENERATED.matcher(argument).matches() ? parts[0] + parts.length : "") {
                case "cube2" -> Meshes.cube(Integer.parseInt(parts[1]));
                case "octa2" -> Meshes.octa(Integer.parseInt(parts[1]));
                case "cvt2" -> Meshes.cvt(Integer.parseInt(parts[1]));
                case "cvt3" -> Meshes.cvt(Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
                default -> Meshes.read(path(argument));
            };
        } catch (NumberFormatException e) {
            throw notAMesh(argument, e);
        }
    }

    private static Path path(String argument) {
        try {
            return Path.of(argument);
        } catch (InvalidPathException e) {
            throw notAMesh(argument, e);
        }
    }

    private static InvalidInputException notAMesh(String argument, Exception cause) {
        return new InvalidInputException("\"" + argument + "\" is not a mesh. " + DESCRIPTION, cause);
    }
}
