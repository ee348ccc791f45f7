package org.vemstokes.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.VoxelImage;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.ImageFiles;
import picocli.CommandLine.Option;

/** The flags that say how to read an image. */
final class ImageOptions {
    @Option(
            names = "--fluid",
            paramLabel = "VALUES",
            description = "The values of an image's pores, such as 1,2 or LOW:HIGH. Default: 0.")
    private @Nullable String fluid;

    @Option(
            names = "--outside",
            paramLabel = "VALUE",
            description = "The value of what is not sample, such as the air round a core.")
    private @Nullable String outside;

    @Option(
            names = "--size",
            paramLabel = "NX,NY,NZ[,TYPE]",
            description = "Reads raw values, x fastest. The type is NumPy's; default: uint8.")
    private @Nullable String size;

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

    boolean isImage(Path file) {
        return size != null || ImageFiles.isImage(file);
    }

    /** Refuses these flags for a mesh that is no image. */
    void requireNone(String argument) {
        Arguments.check(
                fluid == null && voxel == null && crop == null,
                "--fluid, --voxel and --crop are for a .vti, MetaImage or TIFF image, a folder of slices or a raw file with its --size, which \""
                        + argument + "\" is not");
        Arguments.check(
                outside == null && size == null,
                "--outside and --size are for an image, which \"" + argument + "\" is not");
    }

    VoxelImage image(Path file) {
        VoxelImage image = VoxelImage.of(file);
        image = size == null ? image : withSize(image, size);
        image = fluid == null ? image : withFluid(image, fluid);
        image = outside == null ? image : image.withOutside(MeshArgument.number("--outside", outside));
        image = voxel == null ? image : withVoxel(image, voxel);
        return crop == null ? image : withCrop(image, crop);
    }

    private static VoxelImage withSize(VoxelImage image, String text) {
        Arguments.check(
                text.matches("N,N,N(,[^,]+)?".replace("N", " *\\d{1,9} *")),
                "--size takes three counts and perhaps a type, such as 400,400,400 or 400,400,400,uint16, not \"" + text
                        + "\"");
        String[] parts = text.split(",", -1);
        int[] counts = Arrays.stream(parts, 0, 3)
                .map(String::strip)
                .mapToInt(Integer::parseInt)
                .toArray();
        return parts.length == 3
                ? image.withSize(counts[0], counts[1], counts[2])
                : image.withSize(counts[0], counts[1], counts[2], parts[3]);
    }

    private static VoxelImage withFluid(VoxelImage image, String text) {
        VoxelImage chosen = image;
        String[] ranges = text.split(",", -1);
        for (int i = 0; i < ranges.length; i++) {
            String[] ends = ranges[i].split(":", 2);
            double low = MeshArgument.number("--fluid", ends[0]);
            double high = MeshArgument.number("--fluid", ends[ends.length - 1]);
            chosen = i == 0 ? chosen.withFluid(low, high) : chosen.withMoreFluid(low, high);
        }
        return chosen;
    }

    private static VoxelImage withVoxel(VoxelImage image, String text) {
        String[] sides = text.split(",", -1);
        double[] sizes = (sides.length == 3 ? Arrays.stream(sides) : Stream.of(text, text, text))
                .mapToDouble(side -> MeshArgument.number("--voxel", side))
                .toArray();
        return image.withVoxelSize(sizes[0], sizes[1], sizes[2]);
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
}
