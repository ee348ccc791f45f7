package org.vemstokes.internal.io.image;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/** Which voxels of the chosen block are fluid, at one bit each, and where the block lies. A reader fills it. */
public final class Pores {
    /** The heap that building a mesh takes for each cube. */
    private static final double BYTES_PER_PORE = 1000;
    /** And for each of its faces on the boundary, of which scattered pores have many. */
    private static final double BYTES_PER_WALL = 80;
    /** An image with more values than this is taken for a grey one. */
    private static final int MOST_PHASES = 16;
    /** Below this, a double holds every integer. */
    private static final double EXACT_INTEGERS = 0x1p53;

    private final ImageRequest request;
    private final VoxelBlock block;
    private final Vector3 origin;
    private final Vector3 spacing;
    private final BitSet fluid = new BitSet();
    private final BitSet hidden = new BitSet();
    private final TreeSet<Double> values = new TreeSet<>();
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Precision precision = Precision.DOUBLE;
    private double fluidAsStored;
    private String unit = "";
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
        fluidAsStored = request.fluid();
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
            throw tooLarge("its voxels, if a fifth are pores,", block.count() / 5 * BYTES_PER_PORE);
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
        if (!warnings.contains(text)) {
            warnings.add(text);
        }
    }

    /** Names the unit of the file's spacing, unless a voxel size replaces that. */
    public void nameUnit(String name) {
        if (request.voxel() == null && !name.isEmpty()) {
            unit = name;
            notice("The file's voxels measure " + text(spacing.x()) + " x " + text(spacing.y()) + " x "
                    + text(spacing.z()) + " " + name + ", so lengths are in " + name + ".");
        }
    }

    public Optional<String> unit() {
        return Optional.of(unit).filter(name -> !name.isEmpty());
    }

    /** Says how the values that follow were stored. */
    public void expect(Precision stored) {
        precision = stored;
        double wanted = request.fluid();
        fluidAsStored = stored.nearest(wanted);
        boolean exact = Math.abs(wanted) < EXACT_INTEGERS;
        if (stored == Precision.INTEGER && !exact) {
            throw request.error("a fluid's value of 2^53 or more cannot be told from the labels next to it;"
                    + " give the pores a smaller label");
        }
        if (exact && wanted == Math.rint(wanted) && fluidAsStored != wanted) {
            warn("The image's floating-point values cannot hold " + text(wanted) + ", so " + text(fluidAsStored)
                    + " is taken for the fluid. Labels near it may have merged.");
        }
    }

    /** Makes a voxel solid, whatever value is put later. One outside the block is passed over. */
    public void hide(int x, int y, int z) {
        if (contains(x - block.x0(), y - block.y0(), z - block.z0())) {
            hidden.set(index(x - block.x0(), y - block.y0(), z - block.z0()));
        }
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
        int index = index(x - block.x0(), y - block.y0(), z - block.z0());
        if (hidden.get(index)) {
            return;
        }
        if (value != lastValue && values.size() <= MOST_PHASES) {
            values.add(value + 0.0);
            lastValue = value;
        }
        // Pieces may overlap, and a voxel counts once.
        if (precision.nearest(value) == fluidAsStored && !fluid.get(index)) {
            fluid.set(index);
            if (++count * BYTES_PER_PORE > request.heapBytes()) {
                double expected = block.count() * (double) count / (double) seen;
                throw tooLarge(String.format(Locale.ROOT, "about %,.0f pores", expected), expected * BYTES_PER_PORE);
            }
        }
    }

    private ImageTooLargeException tooLarge(String what, double bytes) {
        return new ImageTooLargeException(
                request.file() + " is too large, with " + block.size(0) + " x " + block.size(1) + " x " + block.size(2)
                        + " voxels: meshing " + what,
                bytes);
    }

    private long boundaryFaces() {
        int row = block.size(0);
        int layer = row * block.size(1);
        long shared = 0;
        for (int index = fluid.nextSetBit(0); index >= 0; index = fluid.nextSetBit(index + 1)) {
            int i = index % row;
            int j = index % layer / row;
            int k = index / layer;
            shared += (isFluid(i + 1, j, k) ? 1 : 0) + (isFluid(i, j + 1, k) ? 1 : 0) + (isFluid(i, j, k + 1) ? 1 : 0);
        }
        return 6 * count - 2 * shared;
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
        double bytes = count * BYTES_PER_PORE + boundaryFaces() * BYTES_PER_WALL;
        if (bytes > request.heapBytes()) {
            throw tooLarge(String.format(Locale.ROOT, "%,d pores", count), bytes);
        }
        if (values.size() > MOST_PHASES) {
            warn("The image has more than " + MOST_PHASES + " values, so it may not be segmented. Only "
                    + text(request.fluid()) + " is fluid.");
        }
        if (!hidden.isEmpty()) {
            notice(String.format(
                    Locale.ROOT, "The %,d voxels that the file blanks count as solid.", hidden.cardinality()));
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
