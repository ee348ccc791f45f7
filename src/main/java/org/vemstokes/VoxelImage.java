package org.vemstokes;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.cut.SmoothVoxels;
import org.vemstokes.internal.io.ImageFiles;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.Phases;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.RawImage;
import org.vemstokes.internal.io.image.VoxelBlock;
import org.vemstokes.internal.io.image.VoxelMesh;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/**
 * A segmented or grey 3D image, and how to read it: VTK's {@code .vti}, MetaImage ({@code .mhd}, {@code .mha}), a TIFF stack, a folder of
 * TIFF or PNG slices, or raw values {@link #withSize of a given size}. It is immutable: each {@code with} method returns a new one. The file
 * is read only when it is used.
 */
public final class VoxelImage {
    /** The heap that cutting smooth walls takes, over that of the staircase's mesh. */
    private static final double SMOOTH_SHARE = 4;

    private final Path file;
    private Phases phases = Phases.DEFAULT;
    private @Nullable Vector3 voxel;
    private @Nullable VoxelBlock crop;
    private @Nullable RawImage raw;
    private double scale = 1;
    private Walls walls = Walls.FLAT;

    private VoxelImage(Path file) {
        this.file = file;
    }

    private VoxelImage with(Consumer<VoxelImage> change) {
        VoxelImage copy = new VoxelImage(file);
        copy.phases = phases;
        copy.voxel = voxel;
        copy.crop = crop;
        copy.raw = raw;
        copy.scale = scale;
        copy.walls = walls;
        change.accept(copy);
        return copy;
    }

    /** Returns the whole image in a file or a folder, with 0 as the value of its pores. */
    public static VoxelImage of(Path file) {
        Arguments.require(file, "file");
        return new VoxelImage(file);
    }

    /** Sets the value of the pores. Every other value is solid. */
    public VoxelImage withFluid(double value) {
        return withFluid(value, value);
    }

    /** Sets the range of the pores' values, with both its ends. Every other value is solid. */
    public VoxelImage withFluid(double low, double high) {
        return with(copy -> copy.phases = new Phases(List.of(), phases.outside()))
                .withMoreFluid(low, high);
    }

    /** Adds a range to the pores' values. Its ends are equal for one more label. */
    public VoxelImage withMoreFluid(double low, double high) {
        Arguments.check(
                Double.isFinite(low) && Double.isFinite(high),
                "the fluid's value must be finite, not " + (Double.isFinite(low) ? high : low));
        Arguments.check(low <= high, "the fluid's range must run upwards, not from " + low + " to " + high);
        List<Phases.Range> ranges = Stream.concat(phases.fluid().stream(), Stream.of(new Phases.Range(low, high)))
                .toList();
        return with(copy -> copy.phases = new Phases(ranges, phases.outside()));
    }

    /**
     * Sets the value of the voxels that are no part of the sample, such as the air round a core. They are walls, as a sleeve is, and {@link
     * Permeability} leaves them out of the sample's volume and area.
     */
    public VoxelImage withOutside(double value) {
        Arguments.check(Double.isFinite(value), "the outside's value must be finite, not " + value);
        return with(copy -> copy.phases = new Phases(phases.fluid(), OptionalDouble.of(value)));
    }

    /** Reads the file as so many raw bytes, with x fastest and z slowest. */
    public VoxelImage withSize(int nx, int ny, int nz) {
        return withSize(nx, ny, nz, "uint8");
    }

    /** The same for values of a type that is named as in NumPy, such as {@code uint16}, or {@code >u2} if they are big-endian. */
    public VoxelImage withSize(int nx, int ny, int nz, String type) {
        RawImage layout = RawImage.of(nx, ny, nz, Arguments.require(type, "type"));
        return with(copy -> copy.raw = layout);
    }

    /** Sets the side of a voxel. By default it is the file's spacing, or 1 where there is none. */
    public VoxelImage withVoxelSize(double size) {
        return withVoxelSize(size, size, size);
    }

    /** Sets the sides of a voxel that is no cube. */
    public VoxelImage withVoxelSize(double x, double y, double z) {
        double least = Math.min(x, Math.min(y, z));
        if (!(least > 0) || !Double.isFinite(x + y + z)) {
            throw new InvalidInputException(
                    "the voxel size must be positive and finite, not " + (least > 0 ? x + y + z : least));
        }
        return with(copy -> copy.voxel = Vector3.of(x, y, z));
    }

    /** Multiplies all lengths by a factor, such as 1e-6 for a file or a voxel size in micrometres. */
    public VoxelImage withScale(double factor) {
        Arguments.check(
                factor > 0 && Double.isFinite(factor),
                "the scale must be a positive factor such as 0.001, not " + factor);
        return with(copy -> copy.scale = factor);
    }

    /** Chooses between the voxels' own staircase, which is the default, and {@link Walls#SMOOTH smooth} walls with the same paths. */
    public VoxelImage withWalls(Walls chosen) {
        Arguments.require(chosen, "chosen");
        return with(copy -> copy.walls = chosen);
    }

    /** Takes a block, which keeps its place. Voxels are counted from 0, and the upper ends are excluded. */
    public VoxelImage withCrop(int x0, int x1, int y0, int y1, int z0, int z1) {
        VoxelBlock block = new VoxelBlock(x0, x1, y0, y1, z0, z1);
        if (block.isEmpty() || x0 < 0 || y0 < 0 || z0 < 0) {
            throw new InvalidInputException(
                    "the crop " + block + " must run upwards from 0 or more; its upper ends are excluded");
        }
        return with(copy -> copy.crop = block);
    }

    /**
     * Reads the image and returns one cell for each pore, or cut cells under smooth walls. The boundary groups are {@code xmin} to {@code
     * zmax}, on the sides of the block, and {@code solid}. Any of them may be empty.
     *
     * @throws InvalidInputException if the file cannot be read, the crop lies outside it, or there is no pore
     * @throws InsufficientMemoryException if the mesh would not fit in the heap
     */
    public PolyMesh mesh() {
        return HeapGuard.guard(
                "meshing " + file,
                "A solve needs far more, so take a block of it with --crop, or find its permeability with --coarsen",
                () -> mesh(pores(1), false));
    }

    boolean isSmooth() {
        return walls == Walls.SMOOTH;
    }

    PolyMesh mesh(Pores pores, boolean periodic) {
        return isSmooth()
                ? SmoothVoxels.mesh(pores, periodic)
                : VoxelMesh.of(pores).withWalls(walls);
    }

    /** The share is that of the heap for the pores, over what one cell for each takes. */
    Pores pores(double share) {
        return ImageFiles.read(new ImageRequest(
                file,
                phases,
                voxel,
                crop,
                raw,
                scale,
                Runtime.getRuntime().maxMemory(),
                share * (isSmooth() ? SMOOTH_SHARE : 1)));
    }
}
