package org.vemstokes;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.vemstokes.mesh.PolyMesh;

/**
 * Darcy's permeability of a box-shaped sample along x, y and z. Each comes from one solve, with a pressure drop between
 * two sides of the box, slip on its other four, and no slip on the solid. Pores that do not connect the two sides are
 * left out of that solve.
 */
public final class Permeability {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final PoreBox sample;
    private final double[] along = new double[3];
    private final double[] connectedPorosity = new double[3];
    private final List<String> warnings;

    private Permeability(PoreBox sample, StokesSolver solver) {
        this.sample = sample;
        Set<String> heard = new LinkedHashSet<>(sample.mesh().warnings());
        List<String> own = new ArrayList<>(sample.warnings());
        if (IntStream.range(0, 3).noneMatch(sample::hasPath)) {
            throw new InvalidInputException("there is no path for the fluid between opposite sides of the sample, along"
                    + " x, y or z, so its permeability is 0. Pores connect only through faces");
        }
        if (!sample.hasSolid()) {
            throw new InvalidInputException("the sample has no solid, so its permeability is infinite");
        }
        for (int axis = 0; axis < 3; axis++) {
            if (!sample.hasPath(axis)) {
                own.add("There is no path for the fluid along " + AXES.get(axis) + ", so that permeability is 0.");
            }
        }
        own.forEach(solver.settings().listener::warning);
        heard.addAll(own);
        for (int axis = 0; axis < 3; axis++) {
            if (sample.hasPath(axis)) {
                heard.addAll(solve(axis, solver));
            }
        }
        warnings = List.copyOf(heard);
    }

    /**
     * Computes the permeability of an image, whose box is the image or its crop.
     *
     * @throws InvalidInputException if the image cannot be read, has no solid, or has a path along no axis
     */
    public static Permeability of(VoxelImage image, StokesSolver solver) {
        return new Permeability(PoreBox.of(image), solver);
    }

    /**
     * Computes the permeability of a mesh of the pores in their bounding box. Faces on that box are its sides, unless
     * they are in a group {@code solid}, and all other boundary faces are solid.
     *
     * @throws InvalidInputException if the mesh has no solid, or has a path along no axis
     */
    public static Permeability of(PolyMesh mesh, StokesSolver solver) {
        return new Permeability(PoreBox.of(mesh), solver);
    }

    /** With unit viscosity and pressure drop, Darcy's law makes the permeability the flux times length over area. */
    private List<String> solve(int axis, StokesSolver solver) {
        StokesProblem problem = sample.pressureDrop(axis);
        StokesSolution flow = solver.solve(problem);
        double length = sample.length(axis);
        along[axis] = flow.flux(sample.side(axis, true)) * length * length / sample.volume();
        connectedPorosity[axis] = problem.mesh().volume() / sample.volume();
        return flow.report().warnings();
    }

    /** Returns the permeability along axis 0, 1 or 2, in the mesh's unit of length squared; 0 if there is no path. */
    public double along(int axis) {
        return along[Objects.checkIndex(axis, 3)];
    }

    /** Returns the share of the box that is pores, isolated ones included. */
    public double porosity() {
        return sample.mesh().volume() / sample.volume();
    }

    /** Returns the share of the box that is pores which connect its two sides across axis 0, 1 or 2. */
    public double connectedPorosity(int axis) {
        return connectedPorosity[Objects.checkIndex(axis, 3)];
    }

    /** Returns the mesh of all pores. */
    public PolyMesh mesh() {
        return sample.mesh();
    }

    /** Returns what was dropped, corrected or is doubtful, such as a direction with no path. */
    public List<String> warnings() {
        return warnings;
    }
}
