package org.vemstokes.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.Meshes;
import org.vemstokes.VoxelImage;
import org.vemstokes.internal.io.ImageFiles;
import org.vemstokes.internal.io.InputFiles;
import org.vemstokes.internal.io.scan.Decimals;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Option;

/** A mesh as the command line names it, with the flags that say how to read an image. */
final class MeshArgument {
    static final String DESCRIPTION = "A mesh file, an image, an OpenFOAM case, cube:N, octa:N or cvt:CELLS[:SEED].";

    private static final Pattern GENERATED = Pattern.compile("(cube|octa):[^:]*|cvt:[^:]*(:[^:]*)?");

    @Option(names = "--fluid", paramLabel = "VALUE", description = "The value of an image's pores. Default: 0.")
    private @Nullable String fluid;

    @Option(
            names = "--voxel",
            paramLabel = "SIZE",
            description = "The side of a voxel, or three as X,Y,Z. Default: the file's spacing, or 1.")
    private @Nullable String voxel;

    @Option(
            names = "--crop",
            paramLabel = "X0:X1,Y0:Y1,Z0:Z1",
            description = "Takes a block of an image. Voxels count from 0, and upper ends are excluded.")
    private @Nullable String crop;

    PolyMesh load(String argument) {
        return image(argument).map(VoxelImage::mesh).orElseGet(() -> mesh(argument));
    }

    /** The files that an argument's mesh is read from. */
    static List<Path> files(String argument) {
        return GENERATED.matcher(argument).matches() ? List.of() : InputFiles.of(path(argument));
    }

    /** The image that an argument names, if it names one. */
    Optional<VoxelImage> image(String argument) {
        boolean generated = GENERATED.matcher(argument).matches();
        if (generated || !ImageFiles.isImage(path(argument))) {
            if ((fluid != null || voxel != null || crop != null) && (generated || Files.exists(path(argument)))) {
                throw new InvalidInputException("--fluid, --voxel and --crop are for a .vti, MetaImage or TIFF image,"
                        + " which \"" + argument + "\" is not");
            }
            return Optional.empty();
        }
        VoxelImage image = VoxelImage.of(path(argument));
        image = fluid == null ? image : image.withFluid(number("--fluid", fluid));
        image = voxel == null ? image : withVoxel(image, voxel);
        return Optional.of(crop == null ? image : withCrop(image, crop));
    }

    private static VoxelImage withVoxel(VoxelImage image, String text) {
        String[] sides = text.split(",", -1);
        return sides.length == 3
                ? image.withVoxelSize(
                        number("--voxel", sides[0]), number("--voxel", sides[1]), number("--voxel", sides[2]))
                : image.withVoxelSize(number("--voxel", text));
    }

    private static VoxelImage withCrop(VoxelImage image, String text) {
        if (!text.matches("R,R,R".replace("R", " *\\d{1,9} *: *\\d{1,9} *"))) {
            throw new InvalidInputException("--crop takes three ranges such as 0:32,0:32,10:42, not \"" + text + "\"");
        }
        int[] ends = Arrays.stream(text.split("[:,]", -1))
                .map(String::strip)
                .mapToInt(Integer::parseInt)
                .toArray();
        return image.withCrop(ends[0], ends[1], ends[2], ends[3], ends[4], ends[5]);
    }

    private static double number(String flag, String text) {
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
