package org.vemstokes.internal.solve.border;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.BodyModes;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.Equilibrium;
import org.vemstokes.internal.saddle.SaddleSystem;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Vector3;

/** What an outer iteration needs of a system's {@link Border borders}, whose own unknowns it does not carry along. */
public final class BorderEquations {
    private final SaddleSystem system;
    private final List<Border> borders;
    private final List<BodyModes> bodies;
    private final boolean[] given;
    /** An orthonormal basis of the multipliers' loads on the free unknowns. */
    private final List<double[]> loads = new ArrayList<>();

    public BorderEquations(Assembly assembly, Parallel parallel) {
        this.system = assembly.system();
        this.borders = Border.of(assembly.discretisation, assembly, parallel);
        this.bodies = assembly.discretisation.bodies;
        this.given = assembly.discretisation.givenUnknowns();
        for (Border border : borders) {
            if (border instanceof Border.Multiplier multiplier && border.conductance(assembly.problem()) == 0) {
                double[] load = new double[given.length];
                multiplier.addTo(1, load);
                Arrays.setAll(load, unknown -> given[unknown] ? 0 : load[unknown]);
                double[] rest = balanced(load);
                Matrices.scale(1 / Math.sqrt(system.dot(rest, rest)), rest);
                loads.add(rest);
            }
        }
    }

    public boolean isEmpty() {
        return borders.isEmpty();
    }

    /** Whether an unknown is prescribed. One that is only pinned is not. */
    public boolean isGiven(int unknown) {
        return given[unknown];
    }

    /** The system under a load, without what the multipliers bear of it. */
    public Equilibrium under(SaddleVector load, double[] prescribed, Parallel parallel) {
        return new Equilibrium(
                system,
                load,
                prescribed,
                given,
                loads.isEmpty() && bodies.isEmpty() ? UnaryOperator.identity() : this::balanced,
                parallel);
    }

    /** Returns forces less what the multipliers can bear, such as the pressure of a group with a flow rate, and less what only strains a rigid body. */
    public double[] balanced(double[] forces) {
        double[] rest = forces.clone();
        loads.forEach(load -> Matrices.addScaled(-system.dot(load, rest), load, rest));
        bodies.forEach(body -> body.set(body.fit(rest), rest));
        return rest;
    }

    /** Adds a multiple of the loads that the borders are known to bring at a velocity: the pressures of resistances, and the forces on bodies. */
    public void addLoads(double factor, FlowData data, double[] velocity, double[] target) {
        addChange(factor, data, velocity, target);
        for (Border border : borders) {
            if (border.conductance(data) > 0) {
                border.addTo(factor * (border.level(data) + border.target(data) / border.conductance(data)), target);
            }
        }
        for (BodyModes body : bodies) {
            Vector3 force = body.in(data).force().times(factor);
            double[] sizes = body.solve(new double[] {force.x(), force.y(), force.z(), 0, 0, 0});
            IntStream.range(0, sizes.length).forEach(mode -> new Border.Motion(body, mode).addTo(sizes[mode], target));
        }
    }

    /** Adds a multiple of what a step changes of those. */
    public void addChange(double factor, FlowData data, double[] step, double[] target) {
        for (Border border : borders) {
            if (border.conductance(data) > 0) {
                border.addTo(-factor * border.product(system, step) / border.conductance(data), target);
            }
        }
    }

    /** What a velocity lacks in each multiplier's equation. */
    public double[] defects(FlowData data, double[] velocity) {
        return borders.stream()
                .mapToDouble(border -> border instanceof Border.Multiplier && border.conductance(data) == 0
                        ? border.target(data) - border.product(system, velocity)
                        : 0)
                .toArray();
    }

    /** The defects of a velocity that meets every equation. */
    public double[] noDefects() {
        return new double[borders.size()];
    }
}
