package org.vemstokes.internal.io.image;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/** Which voxels of the chosen block are fluid, at one bit each, and where the block lies. A reader fills it. */
public final class Pores {
    /** The heap that building a mesh takes for each cube. */
    private static final double BYTES_PER_PORE = 1000;
    /** An image with more values than this is taken for a grey one. */
    private static final int MOST_PHASES = 16;

    private final ImageRequest request;
    private final VoxelBlock block;
    private final Vector3 origin;
    private final Vector3 spacing;
    private final BitSet fluid = new BitSet();
    private final TreeSet<Double> values = new TreeSet<>();
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private double lastValue = Double.NaN;
    private long seen;
    private long count;

    /**
     * Starts on an image.
     *
     * @param fileSpacing null if the file gives none
     * @param position of the point that lies {@code offset} voxels before the image's lowest corner
     */
    public Pores(
            ImageRequest request, VoxelBlock whole, @Nullable Vector3 fileSpacing, Vector3 position, Vector3 offset) {
        this.request = request;
        String size = whole.size(0) + " x " + whole.size(1) + " x " + whole.size(2);
        if (whole.isEmpty()) {
            throw request.error("an image of " + size + " voxels is empty");
        }
        VoxelBlock crop = request.crop();
        block = crop == null ? whole : crop;
        if (!block.within(whole).equals(block)) {
            throw request.error("the crop " + block + " reaches beyond the image of " + size + " voxels");
        }
        spacing = spacing(fileSpacing);
        origin = position.plus(scaled(offset.x(), offset.y(), offset.z()));
        if (block.count() >= Integer.MAX_VALUE || block.count() / 4 > request.heapBytes()) {
            throw tooLarge("its voxels, if a fifth are pores,", block.count() / 5);
        }
    }

    private Vector3 spacing(@Nullable Vector3 ofFile) {
        Vector3 given = request.voxel();
        if (given != null) {
            if (ofFile != null && ofFile.minus(given).norm() > 1e-6 * given.norm()) {
                warn("The voxel size " + given + " replaces the file's own, " + ofFile + ".");
            }
            return given;
        }
        if (ofFile == null) {
            notice("No voxel size is given, so lengths are in voxels.");
            return Vector3.of(1, 1, 1);
        }
        if (!(Math.min(ofFile.x(), Math.min(ofFile.y(), ofFile.z())) > 0) || !Double.isFinite(ofFile.norm())) {
            throw request.error("the spacing " + ofFile + " is not positive; give the voxel size");
        }
        return ofFile;
    }

    public VoxelBlock block() {
        return block;
    }

    public void notice(String text) {
        notices.add(text);
    }

    public void warn(String text) {
        warnings.add(text);
    }

    /** Tells of a rotation that the file gives as nine numbers. */
    public void ignoreDirections(double[] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            if (Math.abs(matrix[i] - (i % 4 == 0 ? 1 : 0)) > 1e-9) {
                warn("The image's rotation is ignored; x, y and z are the directions of its indices.");
                return;
            }
        }
    }

    /** Takes the value of a voxel within the block. */
    public void put(int x, int y, int z, double value) {
        seen++;
        if (value != lastValue && values.size() <= MOST_PHASES) {
            values.add(value + 0.0);
            lastValue = value;
        }
        // A file in single precision holds 0.1 only as the nearest float.
        if (value == request.fluid() || value == (float) request.fluid()) {
            fluid.set(index(x - block.x0(), y - block.y0(), z - block.z0()));
            if (++count * BYTES_PER_PORE > request.heapBytes()) {
                double expected = block.count() * (double) count / (double) seen;
                throw tooLarge(String.format(Locale.ROOT, "about %,.0f pores", expected), expected);
            }
        }
    }

    private ImageTooLargeException tooLarge(String what, double pores) {
        return new ImageTooLargeException(
                request.file() + " is too large, with " + block.size(0) + " x " + block.size(1) + " x " + block.size(2)
                        + " voxels: meshing " + what,
                pores * BYTES_PER_PORE);
    }

    /** Checks the whole, once every voxel is put. */
    public Pores finish() {
        String found = values.stream().limit(MOST_PHASES).map(Pores::text).collect(Collectors.joining(", "))
                + (values.size() > MOST_PHASES ? " and more" : "");
        if (count == 0) {
            throw request.error("the image has no pores: no voxel" + (request.crop() == null ? "" : " of the crop")
                    + " has the fluid's value " + text(request.fluid()) + ". Its values are " + found
                    + "; choose one with --fluid");
        }
        if (values.size() > MOST_PHASES) {
            warn("The image has more than " + MOST_PHASES + " values, so it may not be segmented. Only "
                    + text(request.fluid()) + " is fluid.");
        }
        notice(String.format(
                Locale.ROOT,
                "Of %,.0f voxels with the values %s, the %,d of value %s are fluid.",
                block.count(),
                found,
                count,
                text(request.fluid())));
        return this;
    }

    private static String text(double value) {
        return value == (long) value ? Long.toString((long) value) : Double.toString(value);
    }

    void tell(MeshBuilder builder) {
        notices.forEach(builder::addNotice);
        warnings.forEach(builder::addWarning);
    }

    /** Counts from the block's corner. What lies outside the block is not fluid. */
    boolean isFluid(int i, int j, int k) {
        return contains(i, j, k) && fluid.get(index(i, j, k));
    }

    boolean contains(int i, int j, int k) {
        return i >= 0 && j >= 0 && k >= 0 && i < block.size(0) && j < block.size(1) && k < block.size(2);
    }

    /** The lowest corner of a voxel, counted from the block's corner. */
    Vector3 corner(int i, int j, int k) {
        return origin.plus(scaled(block.x0() + i, block.y0() + j, block.z0() + k));
    }

    public Vector3 lowerCorner() {
        return corner(0, 0, 0);
    }

    public Vector3 upperCorner() {
        return corner(block.size(0), block.size(1), block.size(2));
    }

    private Vector3 scaled(double i, double j, double k) {
        return Vector3.of(i * spacing.x(), j * spacing.y(), k * spacing.z());
    }

    private int index(int i, int j, int k) {
        return i + block.size(0) * (j + block.size(1) * k);
    }
}
