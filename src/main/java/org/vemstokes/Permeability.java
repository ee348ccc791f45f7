package org.vemstokes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.output.VoxelFlow;
import org.vemstokes.internal.parallel.MeshTooLargeException;
import org.vemstokes.internal.problem.PeriodicPores;
import org.vemstokes.internal.problem.PoreBox;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.voxels.Blocks;
import org.vemstokes.internal.voxels.Halving;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Darcy's permeability of a box-shaped sample along x, y and z. Each comes from one solve, with a pressure drop between
 * two sides of the box, slip on its other four, and no slip on the solid. Pores that do not connect the two sides are
 * left out of that solve. A {@link #periodic(VoxelImage, StokesSolver) periodic} sample gives the whole tensor.
 */
public final class Permeability {
    private static final List<String> AXES = List.of("x", "y", "z");

    /** No solve of one cell for each voxel was seen to take less heap for a pore. */
    private static final double BYTES_PER_PORE = 4500;

    /** The heap for a mesh of large blocks, over that for single voxels. */
    private static final double SHARE_OF_BLOCKS = 0.2;

    /** The tolerance of a solve on blocks, as a share of the distance that they may have from single voxels. */
    private static final double SOLVED_TO = 1e-3;

    /** What to compute. It is immutable: each {@code with} method returns a new one. */
    public static final class Options {
        private final List<Integer> axes;
        private final boolean periodic;
        private final OptionalDouble coarsening;
        private final Optional<Path> output;
        private final Optional<Box> box;

        private Options(
                List<Integer> axes,
                boolean periodic,
                OptionalDouble coarsening,
                Optional<Path> output,
                Optional<Box> box) {
            this.box = box;
            this.axes = axes;
            this.periodic = periodic;
            this.coarsening = coarsening;
            this.output = output;
        }

        /** Returns the options for a pressure drop along each axis, with one cell for each pore. */
        public static Options withDefaults() {
            return new Options(List.of(0, 1, 2), false, OptionalDouble.empty(), Optional.empty(), Optional.empty());
        }

        /** Solves along axis 0, 1 or 2 only. The results for the others are NaN. */
        public Options withAxis(int axis) {
            Arguments.check(axis >= 0 && axis < 3, "the axis must be 0, 1 or 2, not " + axis);
            return new Options(List.of(axis), periodic, coarsening, output, box);
        }

        /** Takes the sample for one period of an endless medium, as {@link Permeability#periodic(VoxelImage, StokesSolver) periodic} does. */
        public Options withPeriods() {
            return new Options(axes, true, coarsening, output, box);
        }

        /**
         * Starts from blocks of an image's voxels, and halves those that matter until the result is within a share, such as 0.05, of that
         * of single voxels. If the heap ends first, the last result is returned with a warning. See {@link #coarseningError}.
         */
        public Options withCoarsening(double share) {
            Arguments.check(
                    share > 0 && share < 1,
                    "the share to coarsen to must lie between 0 and 1, as in 0.05 for five per cent, not " + share);
            return new Options(axes, periodic, OptionalDouble.of(share), output, box);
        }

        /**
         * Writes the mean {@code velocity} and {@code pressure} of each voxel of an image as a VTI file, for a viscosity of 1 and a drop or
         * a force of 1. After several solves, the arrays' names end in X, Y or Z.
         */
        public Options withOutput(Path file) {
            return new Options(axes, periodic, coarsening, Optional.of(Arguments.require(file, "file")), box);
        }

        /** Sets the box of a mesh's sample. By default it is the mesh's bounding box, which is too small if no pore reaches a side. */
        public Options withBox(Vector3 lower, Vector3 upper) {
            Box given = new Box(Arguments.require(lower, "lower"), Arguments.require(upper, "upper"));
            return new Options(axes, periodic, coarsening, output, Optional.of(given.checked()));
        }
    }

    /** The result of one axis. The column is the tensor's. */
    private record Along(double[] column, double bar, double coarsening, long unknowns, List<String> warnings) {}

    /** A mesh of the pores that take part, with the conditions for one axis. */
    private record Drive(StokesProblem problem, IntFunction<Goal> outlet) {}

    private final PoreBox sample;
    private final Options options;
    private final Along[] results = new Along[3];
    private final double[] connectedPorosity = new double[3];
    private final boolean refines;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** An image comes with its pores, and perhaps its blocks. */
    private Permeability(
            PoreBox sample, Options options, StokesSolver given, @Nullable Pores pores, @Nullable Blocks blocks) {
        this.sample = sample;
        this.options = options;
        this.refines = given.settings().refineTo.isPresent();
        StokesSolver solver =
                (options.output.isPresent() || blocks != null ? given : given.withoutGathering()).withGoals();
        warnings.addAll(sample.mesh().warnings());
        PeriodicPores all = options.periodic ? new PeriodicPores(sample) : null;
        IntPredicate hasPath = all == null ? sample::hasPath : all::hasPath;
        check(hasPath, all == null ? sample.hasSolid() : all.hasSolid(), doubts(all, pores), solver);
        PeriodicPores connected = all == null ? null : all.connected();
        VoxelFlow output = pores == null || options.output.isEmpty() ? null : new VoxelFlow(pores);
        PreparedSolver prepared = null;
        for (int axis = 0; axis < 3; axis++) {
            double none = options.axes.contains(axis) ? 0 : Double.NaN;
            results[axis] = new Along(new double[] {none, none, none}, none, none, 0, List.of());
            connectedPorosity[axis] = none;
            if (none == 0 && hasPath.test(axis)) {
                Drive drive = connected == null ? drop(sample.connected(axis), axis) : force(connected, axis);
                connectedPorosity[axis] =
                        (connected == null ? drive.problem.mesh().volume() : connected.connectedVolume(axis))
                                / sample.volume();
                // The three forces share one set-up, unless each has a mesh of its own.
                prepared = prepared == null && connected != null && !refines && blocks == null
                        ? solver.prepare(drive.problem)
                        : prepared;
                results[axis] = blocks == null
                        ? solve(drive, axis, hasPath, solver, prepared, output)
                        : coarsened(drive, axis, hasPath, solver, blocks, output);
                warnings.addAll(results[axis].warnings);
            }
        }
        if (output != null && solver.settings().communicator.rank() == 0) {
            output.write(options.output.orElseThrow());
        }
    }

    private List<String> doubts(@Nullable PeriodicPores periods, @Nullable Pores pores) {
        return Stream.concat(
                        periods == null ? Stream.empty() : periods.warnings().stream(),
                        options.axes.stream()
                                .filter(axis -> pores != null && !pores.isColumn(axis))
                                .map(
                                        axis -> "The sample's cross-section changes along " + AXES.get(axis)
                                                + ", so that permeability says little. Take a core's along its own axis, with --axis."))
                .toList();
    }

    private void check(IntPredicate hasPath, boolean hasSolid, List<String> more, StokesSolver solver) {
        if (options.axes.stream().noneMatch(hasPath::test)) {
            throw new InvalidInputException("there is no path for the fluid "
                    + (options.periodic ? "from period to period" : "between opposite sides of the sample") + ", along "
                    + (options.axes.size() == 1 ? AXES.get(options.axes.get(0)) : "x, y or z")
                    + ", so its permeability is 0. Pores connect only through faces");
        }
        if (!hasSolid) {
            throw new InvalidInputException("the sample has no solid, so its permeability is infinite");
        }
        List<String> own = new ArrayList<>(sample.warnings());
        own.addAll(more);
        options.axes.stream()
                .filter(axis -> !hasPath.test(axis))
                .forEach(axis -> own.add(
                        "There is no path for the fluid along " + AXES.get(axis) + ", so that permeability is 0."));
        own.forEach(solver.settings().listener::warning);
        warnings.addAll(own);
    }

    /**
     * Computes the permeability of an image, whose box is the image or its crop.
     *
     * @throws InvalidInputException if the image cannot be read, has no solid, or has a path along no axis
     */
    public static Permeability of(VoxelImage image, StokesSolver solver) {
        Arguments.require(image, "image");
        Arguments.require(solver, "solver");
        return of(image, solver, Options.withDefaults());
    }

    /**
     * Computes the permeability of a mesh of the pores in their bounding box. Faces on that box are its sides, unless
     * they are in a group {@code solid}, and all other boundary faces are solid.
     *
     * @throws InvalidInputException if the mesh has no solid, or has a path along no axis
     */
    public static Permeability of(PolyMesh mesh, StokesSolver solver) {
        Arguments.require(mesh, "mesh");
        Arguments.require(solver, "solver");
        return of(mesh, solver, Options.withDefaults());
    }

    /**
     * Computes the whole {@link #tensor} of an image that is one period of an endless medium, from a unit force along each axis.
     * A pore on one side that meets solid on the other has a wall there, so the result is the same for the image rolled.
     *
     * @throws InvalidInputException if the image cannot be read, has no solid, or has a path along no axis
     */
    public static Permeability periodic(VoxelImage image, StokesSolver solver) {
        Arguments.require(image, "image");
        Arguments.require(solver, "solver");
        return of(image, solver, Options.withDefaults().withPeriods());
    }

    /**
     * Computes the whole {@link #tensor} of a mesh whose bounding box is one period of an endless medium.
     *
     * @throws InvalidInputException if the mesh has no solid or no path, or the faces on opposite sides do not match
     */
    public static Permeability periodic(PolyMesh mesh, StokesSolver solver) {
        Arguments.require(mesh, "mesh");
        Arguments.require(solver, "solver");
        return of(mesh, solver, Options.withDefaults().withPeriods());
    }

    /** Does what {@link #of(VoxelImage, StokesSolver)} does, with options. */
    public static Permeability of(VoxelImage image, StokesSolver solver, Options options) {
        Arguments.require(image, "image");
        Settings settings = Arguments.require(solver, "solver").settings();
        boolean coarsens = Arguments.require(options, "options").coarsening.isPresent();
        Arguments.check(
                !coarsens || (!image.isSmooth() && settings.refineTo.isEmpty()),
                "--coarsen aims at the result of single voxels, so it goes with neither --walls smooth nor --refine-to");
        Arguments.check(options.box.isEmpty(), "the box of an image is its crop");
        return HeapGuard.guard(
                "the permeability of this image",
                coarsens
                        ? "Take a block of it with --crop"
                        : "Use --coarsen, which starts from blocks of voxels, or take a block with --crop",
                () -> {
                    Pores pores = image.pores(coarsens ? SHARE_OF_BLOCKS : 1);
                    double bytes = BYTES_PER_PORE * (double) pores.count();
                    if (!coarsens
                            && settings.communicator.size() == 1
                            && bytes > Runtime.getRuntime().maxMemory()
                            && pores.count() > 1e5) {
                        throw new MeshTooLargeException(
                                String.format(Locale.ROOT, "a solve for %,d pores", pores.count()), bytes);
                    }
                    Blocks blocks = coarsens ? Blocks.of(pores, options.periodic) : null;
                    PolyMesh mesh = blocks == null ? image.mesh(pores, options.periodic) : blocks.mesh();
                    return new Permeability(
                            PoreBox.sorted(
                                    mesh, pores.lowerCorner(), pores.upperCorner(), pores.unit(), pores.sampleShare()),
                            options,
                            solver,
                            pores,
                            blocks);
                });
    }

    /** Does what {@link #of(PolyMesh, StokesSolver)} does, with those options that need no image. */
    public static Permeability of(PolyMesh mesh, StokesSolver solver, Options options) {
        Arguments.require(mesh, "mesh");
        Arguments.require(solver, "solver");
        Arguments.check(
                Arguments.require(options, "options").coarsening.isEmpty() && options.output.isEmpty(),
                "--coarsen and --output go by voxels, so they need an image");
        return new Permeability(PoreBox.of(mesh, options.box), options, solver, null, null);
    }

    private Drive drop(PolyMesh connected, int axis) {
        return new Drive(
                StokesProblem.on(connected)
                        .patches(sample.pressureDrop(connected, axis))
                        .build(),
                along -> Goal.flux(sample.side(along, true)));
    }

    private static Drive force(PeriodicPores pores, int axis) {
        return new Drive(
                StokesProblem.on(pores.mesh())
                        .force(Box.unit(axis))
                        .patches(pores.conditions())
                        .build(),
                along -> Goal.flux(pores.outlet(along)));
    }

    private Along solve(
            Drive drive,
            int axis,
            IntPredicate hasPath,
            StokesSolver solver,
            @Nullable PreparedSolver prepared,
            @Nullable VoxelFlow output) {
        StokesSolution flow = prepared != null
                ? prepared.solve(drive.problem)
                : (refines ? solver.withGoals(drive.outlet.apply(axis)) : solver).solve(drive.problem);
        if (output != null) {
            flow.inPool(parallel -> output.put(arrayName(axis), flow.flow(), parallel));
        }
        return read(flow, drive, axis, hasPath, Double.NaN, flow.report().warnings());
    }

    private static String arrayName(int axis) {
        return AXES.get(axis).toUpperCase(Locale.ROOT);
    }

    /**
     * Without divergence, the velocity's mean over the box is a side's flux over its area. With unit viscosity, Darcy's law makes that the
     * permeability, times the unit force or the unit drop over the length.
     */
    private Along read(
            StokesSolution flow, Drive drive, int axis, IntPredicate hasPath, double coarsening, List<String> told) {
        double factor = (options.periodic ? 1 : sample.length(axis)) / sample.volume();
        double[] column = new double[3];
        Arrays.setAll(
                column,
                row -> row == axis || (options.periodic && hasPath.test(row))
                        ? flow.flux(drive.outlet
                                        .apply(row)
                                        .quantity
                                        .faces(flow.problem().data()))
                                * sample.length(row)
                                * factor
                        : 0);
        double bar = refines
                ? flow.estimate(drive.outlet.apply(axis)).bar().orElseThrow() * sample.length(axis) * factor
                : 0;
        return new Along(
                column, bar, coarsening, flow.flow().solution().discretisation().freeUnknowns(), told);
    }

    private Along coarsened(
            Drive first,
            int axis,
            IntPredicate hasPath,
            StokesSolver solver,
            Blocks blocks,
            @Nullable VoxelFlow output) {
        double target = options.coarsening.orElseThrow();
        Halving halving = new Halving(blocks);
        Settings settings = solver.settings().quiet();
        settings.resting = true;
        settings.setTolerance(Math.max(settings.tolerance(), SOLVED_TO * target));
        StokesSolver quiet = new StokesSolver(settings);
        // Ranks must agree on the next mesh, whatever their heaps.
        double heap = settings.communicator.size() == 1 ? Runtime.getRuntime().maxMemory() : Double.POSITIVE_INFINITY;
        List<String> told = new ArrayList<>(first.problem.warnings());
        Along last = round(first, axis, hasPath, quiet, halving, output);
        while (last.coarsening > target) {
            try {
                PolyMesh mesh = HeapGuard.guard("meshing", () -> halving.next(target, heap))
                        .orElse(null);
                if (mesh == null) {
                    break;
                }
                last = round(
                        options.periodic ? force(new PeriodicPores(sample.on(mesh)), axis) : drop(mesh, axis),
                        axis,
                        hasPath,
                        quiet,
                        halving,
                        output);
            } catch (InsufficientMemoryException tooFine) {
                // The last round stands, and the next attempt halves fewer blocks.
            }
        }
        if (last.coarsening > target) {
            told.add(String.format(
                    Locale.ROOT,
                    "The permeability along %s may be %.1f%% from that of single voxels, and not the %.3g%% that was asked for: finer blocks need a larger heap.",
                    AXES.get(axis),
                    100 * last.coarsening,
                    100 * target));
        }
        told.forEach(solver.settings().listener::warning);
        return new Along(last.column, 0, last.coarsening, last.unknowns, told);
    }

    /** Its flow is free again when it returns. */
    private Along round(
            Drive drive,
            int axis,
            IntPredicate hasPath,
            StokesSolver solver,
            Halving halving,
            @Nullable VoxelFlow output) {
        StokesSolution flow = solver.solve(drive.problem);
        PolyMesh mesh = drive.problem.mesh();
        if (output != null) {
            flow.inPool(parallel -> output.put(arrayName(axis), flow.flow(), mesh, halving.blocks(), parallel));
        }
        double distance = halving.judge(
                mesh,
                flow.flux(drive.outlet.apply(axis).quantity.faces(drive.problem.data())),
                IntStream.range(0, mesh.cellCount())
                        .mapToDouble(flow::errorIndicator)
                        .toArray(),
                flow.report().estimatedBytes());
        solver.settings().listener.refinement(halving.rounds(), mesh.cellCount(), distance);
        return read(flow, drive, axis, hasPath, distance, List.of());
    }

    /** Returns, for a periodic sample, the K for which a force f per unit volume gives the mean velocity {@code K f / mu} over the box. */
    public Optional<Tensor3> tensor() {
        return options.periodic ? Optional.of(new Tensor3(row(0), row(1), row(2))) : Optional.empty();
    }

    private Vector3 row(int axis) {
        return Vector3.of(results[0].column[axis], results[1].column[axis], results[2].column[axis]);
    }

    /** Returns the permeability along axis 0, 1 or 2, in the mesh's unit of length squared; 0 if there is no path. */
    public double along(int axis) {
        return results[Objects.checkIndex(axis, 3)].column[axis];
    }

    /** Returns the error bar of {@link #along}, if the solver {@link StokesSolver#withRefinementTo refines}. */
    public OptionalDouble barAlong(int axis) {
        return !Double.isNaN(along(axis)) && refines ? OptionalDouble.of(results[axis].bar) : OptionalDouble.empty();
    }

    /** Returns an estimate of the share by which {@link #along} differs from that of single voxels, if the image was {@link Options#withCoarsening coarsened}. */
    public OptionalDouble coarseningError(int axis) {
        return !Double.isNaN(along(axis)) && options.coarsening.isPresent()
                ? OptionalDouble.of(results[axis].coarsening)
                : OptionalDouble.empty();
    }

    /** Returns the velocities and pressures that the last solve along an axis had to find, or 0 if there was none. */
    public long freeUnknowns(int axis) {
        return results[Objects.checkIndex(axis, 3)].unknowns;
    }

    /** Returns the unit of length as an image's file names it, unless a voxel size was given in its place. */
    public Optional<String> lengthUnit() {
        return sample.unit();
    }

    /** Returns the share of the sample that is pores, isolated ones included. */
    public double porosity() {
        return sample.mesh().volume() / sample.volume();
    }

    /** Returns the share of the sample that is pores which connect its two sides, or period to period, across axis 0, 1 or 2. */
    public double connectedPorosity(int axis) {
        return connectedPorosity[Objects.checkIndex(axis, 3)];
    }

    /** Returns the mesh of all pores; if they were coarsened, in the first blocks. */
    public PolyMesh mesh() {
        return sample.mesh();
    }

    /** Returns what was dropped, corrected or is doubtful, such as a direction with no path. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
