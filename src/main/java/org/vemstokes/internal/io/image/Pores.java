package org.vemstokes.internal.io.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.MeshTooLargeException;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Which voxels of the chosen block are fluid, at one bit each, and where the block lies. A reader fills it. */
public final class Pores {
    /** The heap that building a mesh takes for each cube. */
    private static final double BYTES_PER_PORE = 1000;
    /** And for each of its faces on the boundary, of which scattered pores have many. */
    private static final double BYTES_PER_WALL = 80;
    /** Blocks keep so many bytes for every voxel. */
    private static final double BYTES_IN_BLOCKS = 8;
    /** An image with more values than this is taken for a grey one. */
    private static final int MOST_PHASES = 16;
    /** Below this, a double holds every integer. */
    private static final double EXACT_INTEGERS = 0x1p53;

    private final ImageRequest request;
    private final VoxelBlock block;
    private final Vector3 origin;
    private final Vector3 spacing;
    private final BitSet fluid = new BitSet();
    private final BitSet beyond = new BitSet();
    private final BitSet hidden = new BitSet();
    private final TreeSet<Double> values = new TreeSet<>();
    private final List<String> notices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private Precision precision = Precision.DOUBLE;
    private double[] fluidEnds;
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
        fluidEnds = request.phases().ends(precision);
        String size = whole.size(0) + " x " + whole.size(1) + " x " + whole.size(2);
        if (whole.isEmpty()) {
            throw request.error("an image of " + size + " voxels is empty");
        }
        VoxelBlock crop = request.crop();
        block = crop == null ? whole : crop;
        if (!block.within(whole).equals(block)) {
            throw request.error("the crop " + block + " reaches beyond the image of " + size + " voxels");
        }
        spacing = spacing(fileSpacing).times(request.scale());
        origin = position.times(request.scale()).plus(scaled(offset.x(), offset.y(), offset.z()));
        if ((block.size(0) + 1.0) * (block.size(1) + 1) * (block.size(2) + 1) >= Integer.MAX_VALUE
                || block.count() * (request.meshShare() < 1 ? BYTES_IN_BLOCKS : 0.25) > request.heapBytes()) {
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
            if (request.scale() == 1) {
                notice("No voxel size is given, so lengths are in voxels.");
            }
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

    /** Names the unit of the file's spacing, unless a voxel size or a scale replaces that. */
    public void nameUnit(String name) {
        if (request.voxel() == null && request.scale() == 1 && !name.isEmpty()) {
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
        fluidEnds = request.phases().ends(stored);
        request.phases().fluid().stream()
                .filter(range -> range.low() == range.high())
                .forEach(range -> checkLabel(range.low(), stored));
    }

    private void checkLabel(double wanted, Precision stored) {
        double fluidAsStored = stored.nearest(wanted);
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
        if (request.phases().outside().isPresent()
                && precision.nearest(value)
                        == precision.nearest(request.phases().outside().getAsDouble())) {
            beyond.set(index);
        } else if (isFluidValue(precision.nearest(value)) && !fluid.get(index)) {
            fluid.set(index);
            if (++count * BYTES_PER_PORE * request.meshShare() > request.heapBytes()) {
                double expected = block.count() * (double) count / (double) seen;
                throw tooLarge(String.format(Locale.ROOT, "about %,.0f pores", expected), expected * BYTES_PER_PORE);
            }
        }
    }

    private boolean isFluidValue(double value) {
        for (int i = 0; i < fluidEnds.length; i += 2) {
            if (value >= fluidEnds[i] && value <= fluidEnds[i + 1]) {
                return true;
            }
        }
        return false;
    }

    private MeshTooLargeException tooLarge(String what, double bytes) {
        return new MeshTooLargeException(
                request.file() + " is too large, with " + block.size(0) + " x " + block.size(1) + " x " + block.size(2)
                        + " voxels: meshing " + what,
                bytes * request.meshShare());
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
        String found = values.stream().limit(MOST_PHASES).map(Phases::text).collect(Collectors.joining(", "))
                + (values.size() > MOST_PHASES ? " and more" : "");
        if (count == 0) {
            throw request.error("the image has no pores: no voxel" + (request.crop() == null ? "" : " of the crop")
                    + " has the fluid's value " + request.phases().describe() + ". Its values are " + found
                    + "; choose one with --fluid"
                    + (request.phases().outside().isPresent() ? ", other than that of --outside" : ""));
        }
        double bytes = count * BYTES_PER_PORE + boundaryFaces() * BYTES_PER_WALL;
        if (bytes * request.meshShare() > request.heapBytes()) {
            throw tooLarge(String.format(Locale.ROOT, "%,d pores", count), bytes);
        }
        if (values.size() > MOST_PHASES && !request.phases().hasRange()) {
            warn("The image has more than " + MOST_PHASES + " values, so it may not be segmented. Only "
                    + request.phases().describe() + " is fluid. For a grey image, give a range, as in --fluid 0:90.");
        }
        request.phases().outside().stream()
                .filter(value -> beyond.isEmpty())
                .forEach(value ->
                        warn("No voxel has the outside's value " + text(value) + ", so all of the image is sample."));
        RoundCore.axis(this)
                .ifPresent(axis -> warn("The image looks like a round core along " + "xyz".charAt(axis)
                        + " that stands in air, and the air has the pores' value, so fluid flows round the core. Give the air a value of its own and"
                        + " name it with --outside, or take a block within the core with --crop."));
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
                request.phases().describe()));
        return this;
    }

    private static String text(double value) {
        return Phases.text(value);
    }

    /** A builder that has the groups, and what reading has to tell. */
    public MeshBuilder builder() {
        MeshBuilder builder = PolyMesh.builder();
        VoxelMesh.GROUPS.forEach(builder::addBoundaryGroup);
        notices.forEach(builder::addNotice);
        warnings.forEach(builder::addWarning);
        return builder;
    }

    public long count() {
        return count;
    }

    /** The share of the block that is sample. */
    public double sampleShare() {
        return 1 - beyond.cardinality() / block.count();
    }

    /** Whether the sample's cross-section is about the same all along an axis. */
    public boolean isColumn(int axis) {
        long[] missing = new long[block.size(axis)];
        int stride = index(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
        beyond.stream().forEach(voxel -> missing[voxel / stride % missing.length]++);
        double area = block.count() * sampleShare() / missing.length;
        return Arrays.stream(missing)
                .allMatch(lost -> Math.abs(block.count() / missing.length - (double) lost - area) < 0.1 * area);
    }

    /** Voxels are numbered with x fastest. */
    public boolean isFluid(int voxel) {
        return fluid.get(voxel);
    }

    public Vector3 spacing() {
        return spacing;
    }

    public Box box(int voxel) {
        Vector3 lower = corner(
                voxel % block.size(0), voxel / block.size(0) % block.size(1), voxel / block.size(0) / block.size(1));
        return new Box(lower, lower.plus(spacing));
    }

    /** The pores that reach well into a box. */
    public IntStream voxelsNear(Box box) {
        IntFunction<IntStream> range = axis -> IntStream.range(
                (int) Math.floor(box.lower().minus(lowerCorner()).get(axis) / spacing.get(axis) + 0.1),
                (int) Math.ceil(box.upper().minus(lowerCorner()).get(axis) / spacing.get(axis) - 0.1));
        return range.apply(2)
                .flatMap(k -> range.apply(1)
                        .flatMap(j ->
                                range.apply(0).filter(i -> isFluid(i, j, k)).map(i -> index(i, j, k))));
    }

    /** Counts from the block's corner. What lies outside the block is not fluid. */
    boolean isFluid(int i, int j, int k) {
        return contains(i, j, k) && fluid.get(index(i, j, k));
    }

    public boolean contains(int i, int j, int k) {
        return i >= 0 && j >= 0 && k >= 0 && i < block.size(0) && j < block.size(1) && k < block.size(2);
    }

    /** The lowest corner of a voxel, counted from the block's corner. */
    public Vector3 corner(int i, int j, int k) {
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
