package org.vemstokes.internal.io.image;

/** The voxels from (x0, y0, z0) up to, and not including, (x1, y1, z1). */
public record VoxelBlock(int x0, int x1, int y0, int y1, int z0, int z1) {
    public static VoxelBlock ofSize(int nx, int ny, int nz) {
        return new VoxelBlock(0, nx, 0, ny, 0, nz);
    }

    public int from(int axis) {
        return axis == 0 ? x0 : axis == 1 ? y0 : z0;
    }

    public int to(int axis) {
        return axis == 0 ? x1 : axis == 1 ? y1 : z1;
    }

    public int size(int axis) {
        return to(axis) - from(axis);
    }

    /** A double, as three sizes from a header may overflow a long. */
    public double count() {
        return (double) size(0) * size(1) * size(2);
    }

    public boolean isEmpty() {
        return x1 <= x0 || y1 <= y0 || z1 <= z0;
    }

    public VoxelBlock within(VoxelBlock other) {
        return new VoxelBlock(
                Math.max(x0, other.x0), Math.min(x1, other.x1),
                Math.max(y0, other.y0), Math.min(y1, other.y1),
                Math.max(z0, other.z0), Math.min(z1, other.z1));
    }

    @Override
    public String toString() {
        return x0 + ":" + x1 + "," + y0 + ":" + y1 + "," + z0 + ":" + z1;
    }
}
