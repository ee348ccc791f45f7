package org.vemstokes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.io.image.Pores;
import org.vemstokes.internal.io.image.VoxelMesh;
import org.vemstokes.internal.problem.PeriodicPores;
import org.vemstokes.internal.problem.PoreBox;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * Darcy's permeability of a box-shaped sample along x, y and z. Each comes from one solve, with a pressure drop between
 * two sides of the box, slip on its other four, and no slip on the solid. Pores that do not connect the two sides are
 * left out of that solve. A {@link #periodic(VoxelImage, StokesSolver) periodic} sample gives the whole tensor.
 */
public final class Permeability {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final PoreBox sample;
    private final double[][] tensor = new double[3][3];
    private final double[] connectedPorosity = new double[3];
    private final double[] bars = new double[3];
    private final boolean refines;
    private final boolean periodic;
    private final Set<String> warnings = new LinkedHashSet<>();

    private Permeability(PoreBox sample, boolean periodic, StokesSolver solver) {
        this.sample = sample;
        this.periodic = periodic;
        this.refines = solver.settings().refineTo.isPresent();
        warnings.addAll(sample.mesh().warnings());
        if (periodic) {
            solvePeriodic(solver.withoutGathering().withGoals());
        } else {
            solveDrops(solver.withoutGathering().withGoals());
        }
    }

    private void check(IntPredicate hasPath, boolean hasSolid, List<String> more, StokesSolver solver) {
        if (IntStream.range(0, 3).noneMatch(hasPath)) {
            throw new InvalidInputException("there is no path for the fluid "
                    + (periodic ? "from period to period" : "between opposite sides of the sample") + ", along"
                    + " x, y or z, so its permeability is 0. Pores connect only through faces");
        }
        if (!hasSolid) {
            throw new InvalidInputException("the sample has no solid, so its permeability is infinite");
        }
        List<String> own = new ArrayList<>(sample.warnings());
        own.addAll(more);
        IntStream.range(0, 3)
                .filter(hasPath.negate())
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
        return new Permeability(box(image), false, solver);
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
        return new Permeability(PoreBox.of(mesh), false, solver);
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
        return new Permeability(box(image), true, solver);
    }

    /**
     * Computes the whole {@link #tensor} of a mesh whose bounding box is one period of an endless medium.
     *
     * @throws InvalidInputException if the mesh has no solid or no path, or the faces on opposite sides do not match
     */
    public static Permeability periodic(PolyMesh mesh, StokesSolver solver) {
        Arguments.require(mesh, "mesh");
        Arguments.require(solver, "solver");
        return new Permeability(PoreBox.of(mesh), true, solver);
    }

    /** With unit viscosity and pressure drop, Darcy's law makes the permeability the flux times length over area. */
    private void solveDrops(StokesSolver solver) {
        check(sample::hasPath, sample.hasSolid(), List.of(), solver);
        for (int axis : IntStream.range(0, 3).filter(sample::hasPath).toArray()) {
            PolyMesh connected = sample.connected(axis);
            StokesProblem problem = StokesProblem.on(connected)
                    .patches(sample.pressureDrop(connected, axis))
                    .build();
            Goal goal = Goal.flux(sample.side(axis, true));
            StokesSolution flow = (refines ? solver.withGoals(goal) : solver).solve(problem);
            double length = sample.length(axis);
            bars[axis] = refines ? flow.estimate(goal).bar().orElseThrow() * length * length / sample.volume() : 0;
            tensor[axis][axis] = flow.flux(sample.side(axis, true)) * length * length / sample.volume();
            connectedPorosity[axis] = problem.mesh().volume() / sample.volume();
            warnings.addAll(flow.report().warnings());
        }
    }

    /** The three forces share one set-up, unless each refines the mesh for itself. */
    private void solvePeriodic(StokesSolver solver) {
        PeriodicPores all = new PeriodicPores(sample);
        check(all::hasPath, all.hasSolid(), all.warnings(), solver);
        PeriodicPores pores = all.connected();
        int[] axes = IntStream.range(0, 3).filter(pores::hasPath).toArray();
        PreparedSolver prepared = refines ? null : solver.prepare(driven(pores, axes[0]));
        for (int axis : axes) {
            Goal goal = Goal.flux(pores.outlet(axis));
            StokesSolution flow = prepared == null
                    ? solver.withGoals(goal).solve(driven(pores, axis))
                    : prepared.solve(driven(pores, axis));
            bars[axis] = refines ? flow.estimate(goal).bar().orElseThrow() * sample.length(axis) / sample.volume() : 0;
            for (int row : axes) {
                // Without divergence, the velocity's mean over the box is a side's flux over its area.
                tensor[row][axis] = flow.flux(Goal.flux(pores.outlet(row))
                                .quantity
                                .faces(flow.problem().data()))
                        * sample.length(row)
                        / sample.volume();
            }
            connectedPorosity[axis] = pores.connectedVolume(axis) / sample.volume();
            warnings.addAll(flow.report().warnings());
        }
    }

    private static StokesProblem driven(PeriodicPores pores, int axis) {
        return StokesProblem.on(pores.mesh())
                .force(PeriodicPores.unit(axis))
                .patches(pores.conditions())
                .build();
    }

    private static PoreBox box(VoxelImage image) {
        Pores pores = image.pores();
        return PoreBox.sorted(VoxelMesh.of(pores), pores.lowerCorner(), pores.upperCorner(), pores.unit());
    }

    /** Returns, for a periodic sample, the K for which a force f per unit volume gives the mean velocity {@code K f / mu} over the box. */
    public Optional<Tensor3> tensor() {
        return periodic ? Optional.of(new Tensor3(row(0), row(1), row(2))) : Optional.empty();
    }

    private Vector3 row(int axis) {
        return Vector3.of(tensor[axis][0], tensor[axis][1], tensor[axis][2]);
    }

    /** Returns the permeability along axis 0, 1 or 2, in the mesh's unit of length squared; 0 if there is no path. */
    public double along(int axis) {
        return tensor[Objects.checkIndex(axis, 3)][axis];
    }

    /** Returns the error bar of {@link #along}, if the solver {@link StokesSolver#withRefinementTo refines}. */
    public OptionalDouble barAlong(int axis) {
        Objects.checkIndex(axis, 3);
        return refines ? OptionalDouble.of(bars[axis]) : OptionalDouble.empty();
    }

    /** Returns the unit of length as an image's file names it, unless a voxel size was given in its place. */
    public Optional<String> lengthUnit() {
        return sample.unit();
    }

    /** Returns the share of the box that is pores, isolated ones included. */
    public double porosity() {
        return sample.mesh().volume() / sample.volume();
    }

    /** Returns the share of the box that is pores which connect its two sides, or period to period, across axis 0, 1 or 2. */
    public double connectedPorosity(int axis) {
        return connectedPorosity[Objects.checkIndex(axis, 3)];
    }

    /** Returns the mesh of all pores. */
    public PolyMesh mesh() {
        return sample.mesh();
    }

    /** Returns what was dropped, corrected or is doubtful, such as a direction with no path. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
