package org.vemstokes;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.ImageFiles;
import org.vemstokes.internal.io.image.ImageRequest;
import org.vemstokes.internal.io.image.ImageTooLargeException;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.VoxelBlock;
import org.vemstokes.internal.io.image.VoxelMesh;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * A segmented 3D image in a file, and how to read it: VTK's {@code .vti}, MetaImage ({@code .mhd}, {@code .mha}) or a
 * TIFF stack. It is immutable: each {@code with} method returns a new one. The file is read only when it is used.
 */
public final class VoxelImage {
    private final Path file;
    private final double fluid;
    private final @Nullable Vector3 voxel;
    private final @Nullable VoxelBlock crop;

    private VoxelImage(Path file, double fluid, @Nullable Vector3 voxel, @Nullable VoxelBlock crop) {
        this.file = file;
        this.fluid = fluid;
        this.voxel = voxel;
        this.crop = crop;
    }

    /** Returns the whole image in a file, with 0 as the value of its pores. */
    public static VoxelImage of(Path file) {
        Arguments.require(file, "file");
        return new VoxelImage(file, 0, null, null);
    }

    /** Sets the value of the pores. Every other value is solid. */
    public VoxelImage withFluid(double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the fluid's value must be finite, not " + value);
        }
        return new VoxelImage(file, value, voxel, crop);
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
        return new VoxelImage(file, fluid, Vector3.of(x, y, z), crop);
    }

    /** Takes a block, which keeps its place. Voxels are counted from 0, and the upper ends are excluded. */
    public VoxelImage withCrop(int x0, int x1, int y0, int y1, int z0, int z1) {
        VoxelBlock block = new VoxelBlock(x0, x1, y0, y1, z0, z1);
        if (block.isEmpty() || x0 < 0 || y0 < 0 || z0 < 0) {
            throw new InvalidInputException(
                    "the crop " + block + " must run upwards from 0 or more; its upper ends are excluded");
        }
        return new VoxelImage(file, fluid, voxel, block);
    }

    /**
     * Reads the image and returns one cell for each pore. The boundary groups are {@code xmin} to {@code zmax}, on the
     * sides of the block, and {@code solid}. Any of them may be empty.
     *
     * @throws InvalidInputException if the file cannot be read, the crop lies outside it, or there is no pore
     * @throws InsufficientMemoryException if the mesh would not fit in the heap
     */
    public PolyMesh mesh() {
        return VoxelMesh.of(pores());
    }

    Pores pores() {
        long heap = Runtime.getRuntime().maxMemory();
        try {
            return ImageFiles.read(new ImageRequest(file, fluid, voxel, crop, heap));
        } catch (ImageTooLargeException e) {
            throw new InsufficientMemoryException(
                    String.valueOf(e.getMessage()),
                    e.requiredBytes(),
                    "A solve needs far more, so take a block of it with --crop");
        }
    }
}
