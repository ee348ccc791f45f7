package org.vemstokes;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A seeded mix of terms, conditions and solvers in a channel, which can be posed in any units and under any idle pressure. */
record RandomFlow(
        int mesh,
        Drive drive,
        Fluid fluid,
        boolean porous,
        double density,
        int steps,
        boolean warm,
        String solverName,
        int degree) {
    enum Drive {
        PRESSURE,
        FLOW_RATE,
        TWO_FLOW_RATES,
        INFLOW,
        LID,
        FORCE
    }

    enum Fluid {
        NEWTONIAN,
        THINNING,
        THICKENING,
        CARREAU,
        BINGHAM
    }

    /** Lengths, viscosities and speeds are those of the plain problem times these. */
    record Units(double length, double viscosity, double speed) {
        static final Units PLAIN = new Units(1, 1, 1);

        double stress() {
            return viscosity * speed / length;
        }

        double time() {
            return length / speed;
        }
    }

    /** A constant pressure, and a force with its hydrostatic pressure, as multiples of the driving pressure. */
    record Idle(double constant, double weight) {
        static final Idle NONE = new Idle(0, 0);

        double pressure(double x, double y, double z) {
            return constant + weight * (0.3 * x + 0.2 * x * y - z);
        }

        Vector3 force(double x, double y) {
            return Vector3.of(0.3 + 0.2 * y, 0.2 * x, -1).times(weight);
        }
    }

    private static final PolyMesh[] MESHES = {Meshes.cube(3), Meshes.cvt(16), Meshes.octa(2)};

    static RandomFlow of(Random random) {
        Fluid fluid = random.nextBoolean()
                ? Fluid.NEWTONIAN
                : List.of(Fluid.THINNING, Fluid.THICKENING, Fluid.CARREAU, Fluid.BINGHAM)
                        .get(random.nextInt(4));
        int steps = random.nextInt(3) == 0 ? 3 : 0;
        return new RandomFlow(
                random.nextInt(MESHES.length),
                any(Drive.values(), random),
                fluid,
                random.nextInt(3) == 0,
                random.nextBoolean() ? 20 : 0,
                steps,
                steps == 0 && random.nextBoolean(),
                any(Solves.solverNames().toArray(String[]::new), random),
                random.nextInt(8) == 0 ? 3 : 2);
    }

    private static <T> T any(T[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    StokesSolution solve(Units units, Idle idle) {
        MeshBuilder builder = Shapes.add(PolyMesh.builder(), MESHES[mesh], point -> point.times(units.length), "");
        IntStream.range(0, MESHES[mesh].cellCount())
                .filter(cell -> MESHES[mesh].cellCentroid(cell).x() > 0.6)
                .forEach(cell -> builder.addToRegion("plug", cell));
        PolyMesh scaled = builder.build();
        StokesSolver solver = Solves.named(Flows.QUIET.withDegree(degree), solverName);
        DoubleFunction<StokesProblem> driven = strength -> problem(scaled, units, idle, strength);
        if (steps > 0) {
            double step = 0.05 * units.time();
            return solver.solve(time -> driven.apply(1 + time / units.time()), TimeSteps.until(steps * step, step));
        }
        PreparedSolver prepared = solver.prepare(driven.apply(1));
        return warm
                ? prepared.solve(driven.apply(1), prepared.solve(driven.apply(0.9)))
                : prepared.solve(driven.apply(1));
    }

    private StokesProblem problem(PolyMesh scaled, Units units, Idle idle, double strength) {
        double length = units.length;
        double stress = units.stress();
        double speed = 0.1 * strength * units.speed;
        double push = drive == Drive.FORCE ? strength : 0;
        ScalarField outside = (x, y, z) -> stress * idle.pressure(x / length, y / length, z / length);
        StokesProblem.Builder builder = StokesProblem.on(scaled)
                .viscosity(units.viscosity)
                .force((x, y, z) -> idle.force(x / length, y / length)
                        .plus(Vector3.of(push * (0.5 + z / length), 0, 0))
                        .times(stress / length))
                .noSlip("ymin")
                .noSlip("zmin")
                .slip("zmax")
                .velocity("ymax", Vector3.of(drive == Drive.LID ? speed : 0, 0, 0));
        switch (drive) {
            case PRESSURE -> builder.pressure("xmin", (x, y, z) -> outside.at(x, y, z) + strength * stress);
            case INFLOW ->
                builder.velocity("xmin", (x, y, z) -> Vector3.of(4 * speed * y * (length - y) / length / length, 0, 0));
            case FLOW_RATE, TWO_FLOW_RATES -> builder.flowRate("xmin", speed * length * length);
            default -> builder.pressure("xmin", outside);
        }
        if (drive == Drive.TWO_FLOW_RATES) {
            builder.flowRate("xmax", -speed * length * length);
        } else {
            builder.pressure("xmax", outside);
        }
        if (fluid != Fluid.NEWTONIAN) {
            builder.rheology(rheology(units));
        }
        if (porous) {
            builder.viscosity("plug", units.viscosity).permeability("plug", 0.01 * length * length);
        }
        // A run needs a density to have units; a small one keeps its convection slight.
        double inertia = steps > 0 ? Math.max(1, density / 4) : density;
        if (inertia > 0) {
            builder.density(inertia * units.viscosity / (units.speed * length));
        }
        return builder.build();
    }

    private Rheology rheology(Units units) {
        double time = units.time();
        return switch (fluid) {
            case THINNING -> Rheology.powerLaw(units.viscosity * Math.pow(time, -0.5), 0.5);
            case THICKENING -> Rheology.powerLaw(units.viscosity * Math.pow(time, 0.6), 1.6);
            case CARREAU -> Rheology.carreau(5 * units.viscosity, 0.5 * units.viscosity, 30 * time, 0.4);
            default -> Rheology.bingham(units.viscosity, 0.05 * units.stress(), 100 * time);
        };
    }
}
