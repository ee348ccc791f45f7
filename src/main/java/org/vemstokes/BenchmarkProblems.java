package org.vemstokes;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.problem.BursteddeFlow;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.EthierSteinmanFlow;
import org.vemstokes.internal.problem.KovasznayFlow;
import org.vemstokes.internal.problem.ManufacturedFlow;
import org.vemstokes.internal.problem.PolynomialFlow;
import org.vemstokes.internal.problem.Sinkers;
import org.vemstokes.internal.problem.TrigonometricFlow;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Standard problems, for checking a mesh or comparing solvers. They find their boundaries by position, not by name. */
public final class BenchmarkProblems {
    private BenchmarkProblems() {}

    /** Returns {@link #trig(PolyMesh, double)} with viscosity 1. */
    public static StokesProblem trig(PolyMesh mesh) {
        Arguments.require(mesh, "mesh");
        return trig(mesh, 1);
    }

    /**
     * Returns a smooth, known flow, meant for the unit cube. The traction is prescribed on the two sides of the
     * bounding box across x, and the velocity elsewhere.
     */
    public static StokesProblem trig(PolyMesh mesh, double viscosity) {
        Arguments.require(mesh, "mesh");
        ManufacturedFlow flow = new TrigonometricFlow(viscosity);
        StokesProblem.Builder builder = manufactured(mesh, flow);
        for (int sign = -1; sign <= 1; sign += 2) {
            Vector3 normal = Vector3.of(sign, 0, 0);
            int[] side = side(mesh, 0, sign);
            if (side.length > 0) {
                builder.patch(
                        "side " + sign,
                        side,
                        new Condition.Traction(
                                (x, y, z) -> flow.at(x, y, z).stress(viscosity).times(normal)));
            }
        }
        return builder.build();
    }

    /** Returns {@link #polynomial(PolyMesh, int, double)} with the viscosity that makes the pressure of size 1. */
    public static StokesProblem polynomial(PolyMesh mesh, int degree) {
        Arguments.require(mesh, "mesh");
        return polynomial(mesh, degree, extent(mesh));
    }

    /**
     * Returns a polynomial flow of size about 1 that elements of this degree reproduce exactly on any mesh. The
     * velocity is prescribed on the whole boundary.
     */
    public static StokesProblem polynomial(PolyMesh mesh, int degree, double viscosity) {
        Arguments.require(mesh, "mesh");
        if (degree < 2) {
            throw new InvalidInputException("the degree must be at least 2, not " + degree);
        }
        Vector3 centre = mesh.lowerCorner().plus(mesh.upperCorner()).times(0.5);
        return manufactured(mesh, new PolynomialFlow(degree, centre, extent(mesh), viscosity))
                .build();
    }

    /**
     * Returns the lid-driven cavity: the top of the bounding box moves with velocity (1, 0, 0), and the rest is at
     * rest. It is a builder, so that viscosity and force can be set.
     */
    public static StokesProblem.Builder cavity(PolyMesh mesh) {
        Arguments.require(mesh, "mesh");
        int[] lid = side(mesh, 2, 1);
        if (lid.length == 0) {
            throw new InvalidInputException(
                    "the cavity needs a flat lid, and no face of this mesh lies on the top of its bounding box");
        }
        return walls(mesh).patch("lid", lid, new Condition.Velocity((x, y, z) -> Vector3.of(1, 0, 0)));
    }

    /** Returns heavy spheres that sink in the unit cube, and are stiffer than the fluid by the factor {@code contrast}. */
    public static StokesProblem sinkers(PolyMesh mesh, int count, double contrast) {
        Arguments.require(mesh, "mesh");
        if (count < 1 || count > 100_000 || !(contrast > 0 && Double.isFinite(contrast))) {
            throw new InvalidInputException("there must be 1 to 100,000 sinkers and a positive, finite contrast, not "
                    + count + " and " + contrast);
        }
        Sinkers sinkers = new Sinkers(count, contrast);
        return walls(mesh).viscosity(sinkers::viscosity).force(sinkers::force).build();
    }

    /** Returns a known flow in the unit cube under a smooth viscosity with contrast {@code exp(3 beta / 4)}. It converges at full order only {@link StokesProblem#withSmoothViscosity}. */
    public static StokesProblem burstedde(PolyMesh mesh, double beta) {
        Arguments.require(mesh, "mesh");
        return manufactured(mesh, new BursteddeFlow(beta)).build();
    }

    /**
     * Returns Kovasznay's steady flow with inertia, for unit density and the viscosity {@code 1 / reynolds}. It has period
     * 1 along y and does not depend on z. The velocity is prescribed on the whole boundary.
     */
    public static StokesProblem kovasznay(PolyMesh mesh, double reynolds) {
        Arguments.require(mesh, "mesh");
        if (!(reynolds > 0 && Double.isFinite(reynolds))) {
            throw new InvalidInputException("the Reynolds number must be positive and finite, not " + reynolds);
        }
        return unforced(mesh, new KovasznayFlow(reynolds)).density(1).build();
    }

    /**
     * Returns the decaying flow of Ethier and Steinman at one time, for unit density. The velocity is prescribed on the
     * whole boundary. It is meant for {@link TimeSteps} that start from the exact solution at time 0.
     */
    public static StokesProblem ethierSteinman(PolyMesh mesh, double viscosity, double time) {
        Arguments.require(mesh, "mesh");
        return unforced(mesh, new EthierSteinmanFlow(viscosity, time))
                .density(1)
                .build();
    }

    private static StokesProblem.Builder manufactured(PolyMesh mesh, ManufacturedFlow flow) {
        return unforced(mesh, flow).force(flow::force);
    }

    private static StokesProblem.Builder unforced(PolyMesh mesh, ManufacturedFlow flow) {
        return StokesProblem.on(mesh)
                .viscosity(flow::viscosity)
                .exactSolution(flow)
                .patch(
                        "boundary",
                        boundary(mesh, face -> true),
                        new Condition.Velocity((x, y, z) -> flow.at(x, y, z).velocity()));
    }

    private static StokesProblem.Builder walls(PolyMesh mesh) {
        return StokesProblem.on(mesh).patch("boundary", boundary(mesh, face -> true), new Condition.NoSlip());
    }

    private static int[] side(PolyMesh mesh, int axis, int sign) {
        double plane = (sign < 0 ? mesh.lowerCorner() : mesh.upperCorner()).get(axis);
        double tolerance = 1e-7 * extent(mesh);
        return boundary(
                mesh,
                face -> sign * mesh.faceNormal(face).get(axis) > 0.99
                        && Math.abs(mesh.faceCentroid(face).get(axis) - plane) <= tolerance);
    }

    private static int[] boundary(PolyMesh mesh, IntPredicate chosen) {
        return IntStream.range(0, mesh.faceCount())
                .filter(face -> mesh.faceNeighbour(face) < 0 && chosen.test(face))
                .toArray();
    }

    private static double extent(PolyMesh mesh) {
        Vector3 diagonal = mesh.upperCorner().minus(mesh.lowerCorner());
        return Math.max(diagonal.x(), Math.max(diagonal.y(), diagonal.z()));
    }
}
