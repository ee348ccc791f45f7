package org.vemstokes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.geometry.PeriodicBodies;
import org.vemstokes.internal.problem.BoundaryPatch;
import org.vemstokes.internal.problem.ClosedWall;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.Conditions;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Medium;
import org.vemstokes.internal.problem.Periods;
import org.vemstokes.internal.problem.Posed;
import org.vemstokes.internal.problem.Terms;
import org.vemstokes.internal.problem.ViscosityLaw;
import org.vemstokes.internal.remesh.Refinement;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The problem {@code -div(2 mu eps(u)) + grad p = f}, {@code div u = 0} on a mesh, in any consistent units. It is
 * immutable. A body of fluid with no pressure or traction boundary gets a mean pressure of zero. Where the
 * conditions leave a rigid motion free and the load does not drive it, the flow has no net momentum along it.
 *
 * <p>A {@link Builder#permeability(double) permeability}, a {@link Builder#rheology rheology} and a {@link Builder#density
 * density} add terms to it, and {@link TimeSteps} a time derivative.
 */
public final class StokesProblem {
    private final FlowData data;
    private final @Nullable ExactSolution exactSolution;
    private final List<String> warnings;
    /** What built this problem. Nothing changes it. */
    private final Builder source;

    private StokesProblem(FlowData data, @Nullable ExactSolution exactSolution, List<String> warnings, Builder source) {
        this.source = source;
        this.warnings = warnings;
        this.data = data;
        this.exactSolution = exactSolution;
    }

    /** Starts a problem with viscosity 1 and no force. */
    public static Builder on(PolyMesh mesh) {
        Arguments.require(mesh, "mesh");
        return new Builder(mesh);
    }

    /**
     * Returns a builder that holds this problem's data, to derive another from it. To replace a group's condition, {@link
     * Builder#clearCondition clear} it first. While the same interior faces are walls, the new problem has the same {@link
     * #mesh} object. It has no {@link #exactSolution exact solution}. A {@link #withSmoothViscosity smooth viscosity} stays
     * smooth for as long as a function gives it.
     */
    public Builder toBuilder() {
        return new Builder(source);
    }

    /** Returns the mesh, {@link PolyMesh#withInteriorWalls cut open} along any interior faces that are walls. */
    public PolyMesh mesh() {
        return data.mesh();
    }

    /** Returns a cell's viscosity: at its centroid if it varies, and under a rheology at unit shear rate. */
    public double viscosity(int cell) {
        return data.viscosity()[cell];
    }

    /** Returns the solution in closed form, which some of the {@link BenchmarkProblems} have. */
    public Optional<ExactSolution> exactSolution() {
        return Optional.ofNullable(exactSolution);
    }

    /**
     * Returns this problem with the function that gave its viscosity followed inside each cell, and not only taken at the
     * centroid. That keeps the element's full order where the function is smooth.
     *
     * @throws InvalidInputException if no function gave the viscosity
     */
    public StokesProblem withSmoothViscosity() {
        UnaryOperator<Terms> smoothing = source.medium.smooth();
        if (smoothing == null) {
            throw new InvalidInputException(
                    "a smooth viscosity needs a viscosity that is given by a formula or a function");
        }
        Builder smooth = new Builder(source);
        smooth.smooth = true;
        return new StokesProblem(data.withTerms(smoothing.apply(data.terms())), exactSolution, warnings, smooth);
    }

    FlowData data() {
        return data;
    }

    Posed posed() {
        return new Posed(data, source.medium, warnings);
    }

    /** This problem on a refinement of its mesh. */
    StokesProblem on(Refinement.Level level) {
        Builder fine = new Builder(source, level);
        return new StokesProblem(fine.build().data, exactSolution, warnings, fine);
    }

    /** This problem with nothing to drive it but a group's velocity. */
    StokesProblem movedBy(String group, VectorField velocity) {
        Builder still = new Builder(source);
        still.force = null;
        still.conditions.change(condition -> condition.atRest(0));
        return still.clearCondition(group).velocity(group, velocity).build();
    }

    /** What every solve of this problem warns of. */
    List<String> warnings() {
        return warnings;
    }

    /**
     * Collects a problem's data. Every boundary face needs a condition. If a group lies within another, its own
     * condition holds on it; other overlaps are refused, unless the two conditions are both no slip or both slip.
     * On edges where conditions meet, the order of precedence is no slip, velocity (the first given), slip and partial slip, pressure and flow rate,
     * traction. No slip, slip or a velocity on a group's {@link PolyMesh#interiorFaces interior faces} makes them a wall
     * with two sides.
     */
    public static final class Builder {
        private final PolyMesh mesh;
        private final double[] viscosity;
        private final Medium medium;
        private final Conditions conditions;
        private boolean smooth;
        private @Nullable VectorField force;
        private @Nullable ExactSolution exactSolution;

        private Builder(PolyMesh mesh) {
            this.mesh = mesh;
            this.medium = new Medium(mesh);
            this.viscosity = new double[mesh.cellCount()];
            Arrays.fill(viscosity, 1);
            this.conditions = new Conditions();
        }

        /** Leaves the exact solution behind, since any change would make it wrong. */
        private Builder(Builder other) {
            this.mesh = other.mesh;
            this.medium = other.medium.copy();
            this.viscosity = other.viscosity.clone();
            this.conditions = other.conditions.copy();
            this.smooth = other.smooth;
            this.force = other.force;
        }

        private Builder(Builder coarse, Refinement.Level level) {
            this.mesh = level.mesh();
            this.medium = coarse.medium.on(mesh, level.cells());
            this.viscosity = Matrices.gather(coarse.viscosity, level.cells());
            Arrays.setAll(viscosity, cell -> medium.viscosityAt(cell, mesh.cellCentroid(cell), viscosity[cell]));
            this.conditions = coarse.conditions.on(mesh, level.faces());
            this.smooth = coarse.smooth;
            this.force = coarse.force;
        }

        /** Sets the dynamic viscosity everywhere. */
        public Builder viscosity(double value) {
            checkViscosity(value, "");
            return cellViscosity(cell -> value, null);
        }

        /** Sets each cell's viscosity to a function's value at its centroid. */
        public Builder viscosity(ScalarField field) {
            Arguments.require(field, "field");
            return cellViscosity(atCentroids(field), ViscosityLaw.of(field));
        }

        /** Sets the viscosity cell by cell, for example from {@link PolyMesh#cellArray}. */
        public Builder viscosity(double[] values) {
            Arguments.require(values, "values");
            if (values.length != viscosity.length) {
                throw new InvalidInputException(
                        "there are " + values.length + " viscosities for " + viscosity.length + " cells");
            }
            return cellViscosity(cell -> values[cell], null);
        }

        /** Sets the viscosity of one region, over what was set before. */
        public Builder viscosity(String region, double value) {
            Arguments.require(region, "region");
            checkViscosity(value, " in region \"" + region + "\"");
            for (int cell : mesh.regionCells(region)) {
                viscosity[cell] = value;
                medium.constantViscosity(cell);
            }
            return this;
        }

        /** Makes the viscosity depend on the shear rate, everywhere. A region may then be given a viscosity of its own. */
        public Builder rheology(Rheology law) {
            Arguments.require(law, "law");
            return cellViscosity(atCentroids((x, y, z) -> law.viscosity(1, x, y, z)), ViscosityLaw.of(law));
        }

        /** Adds Brinkman's drag {@code (mu / K) u} everywhere. The permeability K is an area; infinity is free fluid. */
        public Builder permeability(double value) {
            medium.permeability(IntStream.range(0, viscosity.length), cell -> value, cell -> "");
            return this;
        }

        /** Sets each cell's permeability to a function's value at its centroid. */
        public Builder permeability(ScalarField field) {
            Arguments.require(field, "field");
            medium.permeability(atCentroids(field));
            medium.sampledFrom(field);
            return this;
        }

        /** Sets the permeability cell by cell. */
        public Builder permeability(double[] values) {
            Arguments.require(values, "values");
            if (values.length != viscosity.length) {
                throw new InvalidInputException(
                        "there are " + values.length + " permeabilities for " + viscosity.length + " cells");
            }
            medium.permeability(cell -> values[cell]);
            return this;
        }

        /** Sets the permeability of one region, over what was set before. Where none is set, the fluid is free. */
        public Builder permeability(String region, double value) {
            Arguments.require(region, "region");
            medium.permeability(
                    Arrays.stream(mesh.regionCells(region)), cell -> value, cell -> " in region \"" + region + "\"");
            return this;
        }

        /** Adds the inertia {@code rho (u . grad) u}. With {@link TimeSteps}, rho also multiplies the time derivative. */
        public Builder density(double value) {
            medium.density(value);
            return this;
        }

        /** Leaves {@code rho (u . grad) u} out, so that the density counts only in the time derivative. */
        public Builder withoutConvection() {
            medium.dropConvection();
            return this;
        }

        /** Sets the force per unit volume. */
        public Builder force(VectorField field) {
            Arguments.require(field, "field");
            this.force = finite("the force", field);
            return this;
        }

        /** Sets a constant force per unit volume. */
        public Builder force(Vector3 value) {
            Arguments.require(value, "value");
            return force((x, y, z) -> value);
        }

        /** Prescribes the velocity on a boundary group. */
        public Builder velocity(String group, VectorField field) {
            Arguments.require(group, "group");
            Arguments.require(field, "field");
            return condition(group, new Condition.Velocity(finite("the velocity on \"" + group + "\"", field)));
        }

        /** Prescribes a constant velocity on a boundary group. */
        public Builder velocity(String group, Vector3 value) {
            Arguments.require(group, "group");
            Arguments.require(value, "value");
            return velocity(group, (x, y, z) -> value);
        }

        /** Makes the fluid stick to a boundary group. */
        public Builder noSlip(String group) {
            Arguments.require(group, "group");
            return condition(group, new Condition.NoSlip());
        }

        /** Lets the fluid slide along a boundary group without friction, but not cross it. */
        public Builder slip(String group) {
            Arguments.require(group, "group");
            return condition(group, new Condition.Slip());
        }

        /**
         * Lets the fluid slide along a boundary group against Navier's friction: the shear stress is the viscosity times the
         * sliding velocity over the slip length, under a rheology at that shear rate. A length of 0 is no slip.
         */
        public Builder partialSlip(String group, double length) {
            Arguments.require(group, "group");
            requireNotNegative("the slip length on", group, length);
            return length == 0 ? noSlip(group) : condition(group, new Condition.PartialSlip(length));
        }

        /** Prescribes the traction {@code (2 mu eps(u) - p I) n}, with n the outward normal, on a boundary group. */
        public Builder traction(String group, VectorField field) {
            Arguments.require(group, "group");
            Arguments.require(field, "field");
            return condition(group, new Condition.Traction(finite("the traction on \"" + group + "\"", field)));
        }

        /** Prescribes a constant traction on a boundary group. */
        public Builder traction(String group, Vector3 value) {
            Arguments.require(group, "group");
            Arguments.require(value, "value");
            return traction(group, (x, y, z) -> value);
        }

        /** Makes a group an inlet or outlet: the normal stress is minus the pressure, and the flow is normal to it. */
        public Builder pressure(String group, ScalarField field) {
            Arguments.require(group, "group");
            Arguments.require(field, "field");
            return condition(group, new Condition.Pressure((x, y, z) -> {
                double value = field.at(x, y, z);
                if (!Double.isFinite(value)) {
                    throw notFinite("the pressure on \"" + group + "\"", value, x, y, z);
                }
                return value;
            }));
        }

        /** Makes a group an inlet or outlet at a constant pressure. */
        public Builder pressure(String group, double value) {
            Arguments.require(group, "group");
            return pressure(group, (x, y, z) -> value);
        }

        /**
         * Lets a volume per unit time enter through a group, or leave if it is negative. The group has one pressure, which
         * the solve finds, plus the hydrostatic one of the {@link #force force}. The flow is normal to it.
         */
        public Builder flowRate(String group, double inflow) {
            Arguments.require(group, "group");
            if (!Double.isFinite(inflow)) {
                throw new InvalidInputException("the flow rate of \"" + group + "\" must be finite, but is " + inflow);
            }
            return condition(group, new Condition.FlowRate(group, inflow));
        }

        /** Gives a group one pressure, which is the resistance times its outflow, plus the hydrostatic one as for a {@link #flowRate flow rate}. */
        public Builder resistance(String group, double resistance) {
            return resistance(Arguments.require(group, "group"), resistance, 0);
        }

        /** The same, above the pressure that the resistance drains to. */
        public Builder resistance(String group, double resistance, double beyond) {
            return windkessel(Arguments.require(group, "group"), resistance, 0, 0, beyond);
        }

        /**
         * Ends a group in a proximal resistance, and then a capacitance beside a distal resistance. A run starts with the capacitance empty. A
         * steady flow feels only the sum of the resistances.
         */
        public Builder windkessel(String group, double proximal, double capacitance, double distal) {
            return windkessel(Arguments.require(group, "group"), proximal, capacitance, distal, 0);
        }

        /** The same, above the pressure that the circuit drains to. */
        public Builder windkessel(String group, double proximal, double capacitance, double distal, double beyond) {
            Arguments.require(group, "group");
            requireNotNegative("the resistance of", group, proximal);
            requireNotNegative("the capacitance of", group, capacitance);
            requireNotNegative("the distal resistance of", group, distal);
            Arguments.check(
                    Double.isFinite(beyond), "the pressure beyond \"" + group + "\" must be finite, but is " + beyond);
            return condition(group, new Condition.Circuit(group, proximal, capacitance, distal, beyond, 0));
        }

        private static void requireNotNegative(String what, String group, double value) {
            Arguments.check(
                    value >= 0 && Double.isFinite(value),
                    what + " \"" + group + "\" must be finite and not negative, but is " + value);
        }

        /** Makes a closed wall a rigid body that moves with the fluid, under no force and no torque. See {@link StokesSolution#bodies}. */
        public Builder freeBody(String group) {
            return freeBody(Arguments.require(group, "group"), Vector3.ZERO);
        }

        /** The same under a force at its centroid, such as its weight. The fluid's own {@link #force force} gives the buoyancy. */
        public Builder freeBody(String group, Vector3 pull) {
            Arguments.require(group, "group");
            Arguments.check(
                    Double.isFinite(Arguments.require(pull, "pull").norm()),
                    "the force on the body \"" + group + "\" must be finite, but is " + pull);
            return condition(group, new Condition.FreeBody(group, pull));
        }

        /**
         * Makes velocity and pressure repeat from one group to another, whose faces are the first's after a translation. A
         * {@link #force force} takes the place of a mean pressure gradient.
         */
        public Builder periodic(String group, String image) {
            Arguments.require(group, "group");
            Arguments.require(image, "image");
            if (group.equals(image)) {
                throw new InvalidInputException("group \"" + group + "\" cannot be periodic with itself");
            }
            return condition(group, new Condition.Periodic(group, image, false))
                    .condition(image, new Condition.Periodic(group, image, true));
        }

        /**
         * Takes a group's condition away, so that it can be given another, which then has the same precedence. Other groups
         * keep theirs, even within this one, except that a periodic group's partner loses its condition too.
         *
         * @throws InvalidInputException if there is no such group
         */
        public Builder clearCondition(String group) {
            Arguments.require(group, "group");
            conditions.clear(group, mesh.boundaryFaces(group));
            return this;
        }

        /**
         * Returns the problem.
         *
         * @throws InvalidInputException if a boundary face has no condition, or two, or if periodic faces do not match
         */
        public StokesProblem build() {
            Builder source = new Builder(this);
            List<BoundaryPatch> patches = conditions.patches();
            PolyMesh cut = mesh.withInteriorWalls(conditions.walls());
            List<BoundaryPatch> placed =
                    patches.stream().map(patch -> patch.on(cut)).toList();
            FlowData data = new FlowData(
                    cut,
                    source.viscosity,
                    force,
                    patches.stream().map(BoundaryPatch::condition).toList(),
                    BoundaryPatch.assign(cut, placed),
                    medium.terms(viscosity));
            List<String> warnings = new ArrayList<>(cut.warnings());
            for (int place = 0; place < patches.size(); place++) {
                if (patches.get(place).condition() instanceof Condition.FreeBody body) {
                    ClosedWall.check(data, data.facesOf(place), body.group());
                    if (data.terms().inertia() > 0) {
                        warnings.add(
                                "The free body \"" + body.group()
                                        + "\" has no mass and stays where it is, so with a density only a spin about an axis of its symmetry is right.");
                    }
                }
            }
            warnings.addAll(BoundaryPatch.warnings(cut, placed, new PeriodicBodies(cut, Periods.of(data))));
            StokesProblem problem = new StokesProblem(data, exactSolution, List.copyOf(warnings), source);
            return smooth && medium.smooth() != null ? problem.withSmoothViscosity() : problem;
        }

        Builder patches(List<BoundaryPatch> patches) {
            patches.forEach(conditions::add);
            return this;
        }

        Builder patch(String name, int[] faces, Condition condition) {
            conditions.add(new BoundaryPatch(name, faces, condition, false));
            return this;
        }

        Builder exactSolution(ExactSolution solution) {
            this.exactSolution = solution;
            return this;
        }

        private Builder condition(String group, Condition condition) {
            conditions.add(new BoundaryPatch(group, mesh.boundaryFaces(group), condition, true));
            return this;
        }

        private IntToDoubleFunction atCentroids(ScalarField field) {
            return cell -> {
                Vector3 centroid = mesh.cellCentroid(cell);
                return field.at(centroid.x(), centroid.y(), centroid.z());
            };
        }

        private Builder cellViscosity(IntToDoubleFunction value, @Nullable ViscosityLaw law) {
            double[] values = new double[viscosity.length];
            Arrays.setAll(values, value);
            for (int cell = 0; cell < values.length; cell++) {
                if (!isViscosity(values[cell])) {
                    checkViscosity(values[cell], " in cell " + cell + ", at " + mesh.cellCentroid(cell));
                }
            }
            System.arraycopy(values, 0, viscosity, 0, values.length);
            medium.viscosity(law);
            return this;
        }

        private static boolean isViscosity(double value) {
            return value > 0 && Double.isFinite(value);
        }

        private static void checkViscosity(double value, String place) {
            if (!isViscosity(value)) {
                throw new InvalidInputException("the viscosity must be positive and finite, but is " + value + place);
            }
        }

        static VectorField finite(String what, VectorField field) {
            return (x, y, z) -> {
                Vector3 value = field.at(x, y, z);
                if (value == null || !Double.isFinite(value.x() + value.y() + value.z())) {
                    throw notFinite(what, value, x, y, z);
                }
                return value;
            };
        }

        private static InvalidInputException notFinite(
                String what, @Nullable Object value, double x, double y, double z) {
            return new InvalidInputException(what + " is not finite at (" + x + ", " + y + ", " + z + "): " + value);
        }
    }
}
