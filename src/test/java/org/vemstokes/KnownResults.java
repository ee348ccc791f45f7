package org.vemstokes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** Problems with a result in closed form, on coarse meshes. None of the flows is a polynomial. */
final class KnownResults {
    /** A number is the first component of its vector. */
    record Case(String name, StokesProblem problem, Goal goal, Vector3 exact) {
        Case(String name, StokesProblem.Builder problem, Goal goal, double exact) {
            this(name, problem.build(), goal, Vector3.of(exact, 0, 0));
        }

        double error(Estimate estimate) {
            return estimate.vector()
                    .orElse(Vector3.of(estimate.value(), 0, 0))
                    .minus(exact)
                    .norm();
        }
    }

    private static final List<CellShape> SHAPES = List.of(CellShape.TETRAHEDRON, CellShape.PRISM, CellShape.HEXAHEDRON);

    private KnownResults() {}

    static List<Case> all() {
        List<Case> cases = new ArrayList<>();
        for (CellShape shape : SHAPES) {
            addDucts(shape, cases);
            addChannels(shape, cases);
            addAnnuli(shape, cases);
            for (int n : new int[] {3, 5}) {
                addPointForce(shape + " " + n, MappedMeshes.block(shape, false, p -> p, n, n, n), cases);
            }
        }
        addPointForce("Voronoi", Meshes.cvt(40, 7), cases);
        for (int around : new int[] {8, 12}) {
            for (Walls walls : List.of(Walls.FLAT, Walls.CURVED)) {
                StokesProblem ball =
                        ball(MappedMeshes.shell(true, around, around / 3).withWalls(walls));
                cases.add(new Case(
                        "ball's drag " + around + walls, ball, Goal.force("inner"), Vector3.of(0, 0, -19.8386)));
                cases.add(new Case(
                        "ball's torque " + around + walls,
                        ball,
                        Goal.torque("inner", Vector3.ZERO),
                        Vector3.of(0, 0, -3.19146)));
            }
        }
        return cases;
    }

    /** Under a unit drop, a pipe of {@link MappedMeshes#pipe} carries this. */
    static final double PIPE_FLUX = Math.PI / 128;

    static StokesProblem.Builder pipe(PolyMesh mesh) {
        return StokesProblem.on(mesh).pressure("inlet", 1).pressure("outlet", 0).noSlip("wall");
    }

    static StokesProblem ball(PolyMesh shell) {
        return StokesProblem.on(shell)
                .noSlip("outer")
                .velocity("inner", (x, y, z) -> Vector3.of(-y, x, 1))
                .build();
    }

    /** Boussinesq's series for a rectangle of height 1, under a unit gradient. */
    static double ductFlux(double width) {
        double sum = 0;
        for (int n = 1; n < 200; n += 2) {
            sum += Math.tanh(n * Math.PI * width / 2) / Math.pow(n, 5);
        }
        return width / 12 - 16 * sum / Math.pow(Math.PI, 5);
    }

    static StokesProblem.Builder duct(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .noSlip("ymin")
                .noSlip("ymax")
                .noSlip("zmin")
                .noSlip("zmax");
    }

    private static void addDucts(CellShape shape, List<Case> cases) {
        for (double[] sides : new double[][] {{1, 1}, {30, 1}, {2, 5}}) {
            PolyMesh mesh = MappedMeshes.block(
                    shape, false, p -> Vector3.of(sides[0] * p.x(), sides[1] * p.y(), p.z()), 3, 5, 4);
            String name = "duct " + shape + " " + sides[0] + " by " + sides[1];
            double conductance = ductFlux(sides[1]) / sides[0];
            cases.add(new Case(
                    name,
                    duct(mesh).pressure("xmin", 101326).pressure("xmax", 101325),
                    Goal.flux("xmax"),
                    conductance));
            cases.add(new Case(
                    name, duct(mesh).flowRate("xmin", 1).pressure("xmax", 0), Goal.pressure("xmin"), 1 / conductance));
        }
    }

    static StokesProblem.Builder channel(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .noSlip("ymin")
                .slip("zmin")
                .slip("zmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0);
    }

    private static void addChannels(CellShape shape, List<Case> cases) {
        PolyMesh mesh = MappedMeshes.block(shape, false, p -> Vector3.of(p.x(), p.y(), p.z() / 3), 3, 6, 1);
        for (double root : new double[] {0.2, 0.03}) {
            cases.add(new Case(
                    "drag " + shape + root,
                    channel(mesh).noSlip("ymax").permeability(root * root),
                    Goal.flux("xmax"),
                    root * root * (1 - 2 * root * Math.tanh(0.5 / root)) / 3));
        }
        // Under mu = exp(b y), with a free top, the flux is the integral of (1 - y)^2 / mu.
        for (double b : new double[] {5, -9}) {
            double flux = (1 / b - 2 / (b * b) + 2 * (1 - Math.exp(-b)) / (b * b * b)) / 3;
            StokesProblem sampled = channel(mesh)
                    .slip("ymax")
                    .viscosity((x, y, z) -> Math.exp(b * y))
                    .build();
            cases.add(new Case("sampled viscosity " + shape + b, sampled, Goal.flux("xmax"), Vector3.of(flux, 0, 0)));
            cases.add(new Case(
                    "smooth viscosity " + shape + b,
                    sampled.withSmoothViscosity(),
                    Goal.flux("xmax"),
                    Vector3.of(flux, 0, 0)));
        }
    }

    /** The flux along a quarter of an annulus, under a unit gradient. */
    static double annulusFlux(double inner, double outer) {
        double squares = outer * outer - inner * inner;
        return Math.PI / 32 * squares * (outer * outer + inner * inner - squares / Math.log(outer / inner));
    }

    static StokesProblem.Builder alongAnnulus(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .noSlip("xmin")
                .noSlip("xmax")
                .slip("ymin")
                .slip("ymax")
                .pressure("zmin", 1)
                .pressure("zmax", 0);
    }

    private static void addAnnuli(CellShape shape, List<Case> cases) {
        for (Walls walls : Walls.values()) {
            PolyMesh mesh = MappedMeshes.annulus(shape, walls != Walls.SMOOTH, 0.3, 1, 3, 4, 2)
                    .withWalls(walls);
            cases.add(new Case("annulus " + shape + walls, alongAnnulus(mesh), Goal.flux("zmax"), annulusFlux(0.3, 1)));
        }
        // Two fluids turn in a gap, with one torque through both. The inner one is 1,000 times as stiff.
        double middle = 0.75;
        double ease = (1 / 0.25 - 1 / (middle * middle)) / 1000 + 1 / (middle * middle) - 1;
        StokesProblem.Builder gap = StokesProblem.on(MappedMeshes.annulus(shape, true, 0.5, 1, 4, 8, 1))
                .viscosity((x, y, z) -> Math.hypot(x, y) < middle ? 1000 : 1)
                .velocity("xmin", (x, y, z) -> Vector3.of(-y, x, 0))
                .noSlip("xmax")
                .slip("zmin")
                .slip("zmax")
                .pressure("ymin", 0)
                .pressure("ymax", 0);
        cases.add(new Case("two fluids " + shape, gap, Goal.dissipation(), Math.PI / ease));
    }

    /** The flow of a point force outside the cube. No force on a side does its work. */
    private static void addPointForce(String name, PolyMesh cube, List<Case> cases) {
        Vector3 source = Vector3.of(-0.5, 0.3, 0.6);
        Vector3 strength = Vector3.of(1, 2, -1);
        VectorField velocity = (x, y, z) -> {
            Vector3 r = Vector3.of(x, y, z).minus(source);
            return strength.plus(r.times(strength.dot(r) / r.dot(r))).times(1 / r.norm());
        };
        BiFunction<Vector3, Vector3, Vector3> traction = (point, normal) -> {
            Vector3 r = point.minus(source);
            return r.times(-6 * strength.dot(r) * r.dot(normal) / Math.pow(r.norm(), 5));
        };
        StokesProblem.Builder problem = StokesProblem.on(cube).velocity("xmin", velocity);
        for (String side : List.of("xmax", "ymin", "ymax", "zmin", "zmax")) {
            Vector3 normal = cube.faceNormal(cube.boundaryFaces(side)[0]);
            problem.traction(side, (x, y, z) -> traction.apply(Vector3.of(x, y, z), normal));
        }
        // Held on one side, the force there follows from the loads alone. So the far side is held too.
        problem.clearCondition("xmax").velocity("xmax", velocity);
        Vector3 force = Vector3.ZERO;
        Vector3 torque = Vector3.ZERO;
        double flux = 0;
        int n = 600;
        for (int i = 0; i < n * n; i++) {
            double a = (i % n + 0.5) / n;
            double b = (Math.floorDiv(i, n) + 0.5) / n;
            Vector3 push =
                    traction.apply(Vector3.of(0, a, b), Vector3.of(1, 0, 0)).times(1.0 / (n * n));
            force = force.plus(push);
            torque = torque.plus(Vector3.of(0, a, b).cross(push));
            flux += velocity.at(a, 1, b).y() / (n * n);
        }
        cases.add(new Case("point force " + name, problem.build(), Goal.force("xmin"), force));
        cases.add(new Case("point force " + name, problem.build(), Goal.torque("xmin", Vector3.ZERO), torque));
        cases.add(new Case("point force " + name, problem, Goal.flux("ymax"), flux));
    }
}
