package org.vemstokes.internal.cut;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.parallel.MeshTooLargeException;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.Vector3;

/** Chooses and checks the size of the largest cubes. */
final class CellSize {
    /** Cubes across the narrowest passage, which give a pipe's flux to 0.3%. */
    private static final double ACROSS = 8;

    /** A chosen size gives about this many cubes of fluid at most. What is narrower then gets its cubes halved. */
    private static final double MOST_CUBES = 50_000;

    /** This share of the widths that were measured is taken for crevices. */
    private static final double CREVICES = 0.05;

    private static final int BLOCKS = 12;
    private static final int POINTS = 32;

    /** The heap that cutting takes for each leaf. */
    private static final double BYTES_PER_CUBE = 2500;

    private final Region region;
    private final Box box;
    private final double volume;

    CellSize(Region region, Box box, Parallel parallel) {
        this.region = region;
        this.box = box;
        int count = POINTS * POINTS * POINTS;
        IntToDoubleFunction share = step -> (step % POINTS + 0.47) / POINTS;
        int[] fluid = parallel.select(
                count,
                512,
                i -> region.isFluid(box.at(
                        share.applyAsDouble(i),
                        share.applyAsDouble(i / POINTS),
                        share.applyAsDouble(i / POINTS / POINTS))));
        this.volume = box.volume() * fluid.length / count;
    }

    /** From the narrowest passage, to two digits. */
    double choose(Parallel parallel) {
        double[] widths = Arrays.stream(parallel.fill(new double[BLOCKS * BLOCKS * BLOCKS][], this::widths))
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        double narrowest = box.shortestSide();
        if (widths.length > 0) {
            narrowest = Math.min(narrowest, widths[(int) (CREVICES * widths.length)]);
        }
        double size = Math.max(narrowest / ACROSS, Math.cbrt(volume / MOST_CUBES));
        return Double.parseDouble(String.format(Locale.ROOT, "%.1e", size));
    }

    private double[] widths(int block) {
        IntFunction<Vector3> corner = up -> {
            int[] place = {block % BLOCKS + up, block / BLOCKS % BLOCKS + up, block / BLOCKS / BLOCKS + up};
            return box.at((double) place[0] / BLOCKS, (double) place[1] / BLOCKS, (double) place[2] / BLOCKS);
        };
        return region.samples(new Box(corner.apply(0), corner.apply(1)).grown(-1e-6 * box.shortestSide())).stream()
                .flatMap(sample -> width(sample).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private Optional<Double> width(Region.Crossing sample) {
        Vector3 normal = sample.normal().get();
        return DoubleStream.of(1.0 / 64, 1.0 / 8, 1)
                .mapToObj(share -> region.opposite(sample.point(), normal, -1, share * box.longestSide()))
                .flatMap(Optional::stream)
                .findFirst()
                .filter(other -> other.normal().get().dot(normal) < -0.9 && box.contains(other.point()))
                .map(other -> other.point().minus(sample.point()).norm());
    }

    /** Refuses a size whose cubes would not fit. */
    void check(double size) {
        double area = IntStream.range(0, region.groups().size())
                .mapToDouble(region::area)
                .sum();
        double all = Lattice.count(box, 0, size) * Lattice.count(box, 1, size) * Lattice.count(box, 2, size);
        // A formula must be asked about the solid cubes too.
        double cubes = Math.max(all * volume / box.volume(), area == 0 ? all / 8 : Math.min(all, area / (size * size)));
        checkCubes(cubes, size);
        Arguments.check(
                box.longestSide() / size < Lattice.MOST_CUBES - 2,
                "the cell size " + size + " is too small: at most " + Lattice.MOST_CUBES
                        + " cubes fit along a side, here of " + (float) box.longestSide());
    }

    static void checkCubes(double cubes, double size) {
        if (cubes * BYTES_PER_CUBE > Runtime.getRuntime().maxMemory()) {
            throw new MeshTooLargeException(
                    String.format(
                            Locale.ROOT,
                            "the cell size %s, in the shape's own units before any scale, gives about %.2g cells or more, and cutting those",
                            size,
                            cubes),
                    cubes * BYTES_PER_CUBE);
        }
    }
}
