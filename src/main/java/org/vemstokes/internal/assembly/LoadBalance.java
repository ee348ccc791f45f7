package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.VectorField;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Refuses a load that drives a free rigid motion, since then there is no steady flow, and tells of the others. */
record LoadBalance(BoundaryValues boundary, FreeMotions free) {
    /**
     * The net power that may be put down to the mesh, as shares of the two sizes of a {@link Power}. The first allows for
     * the quadrature, and the second for an error in the motion's direction.
     */
    private record Allowance(double along, double whole) {
        boolean covers(Power power) {
            return Math.abs(power.net) <= along * power.along + whole * power.whole;
        }
    }

    private static final Allowance ON_FLAT_WALLS = new Allowance(1e-3, 3e-6);
    private static final Allowance ON_FACETS = new Allowance(0.02, 2e-3);
    private static final Allowance UNMENTIONED = new Allowance(1e-6, 1e-10);
    private static final Allowance UNMENTIONED_ON_FACETS = new Allowance(1e-6, 1e-5);

    /** The integrals of {@code f . r}, of its size, and of {@code |f| |r|}, for a load f and a motion r. */
    private static final class Power {
        double net;
        double along;
        double whole;

        void add(double weight, Vector3 load, Vector3 motion) {
            net += weight * load.dot(motion);
            along += weight * Math.abs(load.dot(motion));
            whole += weight * load.norm() * motion.norm();
        }

        void add(double factor, Power other) {
            net += factor * other.net;
            along += Math.abs(factor * other.along);
            whole += Math.abs(factor * other.whole);
        }
    }

    void check(Consumer<String> warnings, Parallel parallel) {
        if (free.removed().isEmpty()) {
            return;
        }
        List<Power> powers =
                free.motions().stream().map(motion -> power(motion, parallel)).toList();
        List<RigidMotion> removed = new ArrayList<>();
        double rest = 0;
        RigidMotion driven = null;
        for (double[] combination : free.removed()) {
            Power power = new Power();
            IntStream.range(0, combination.length).forEach(i -> power.add(combination[i], powers.get(i)));
            RigidMotion motion = mainPart(combination);
            removed.add(motion);
            if (!(motion.onFacets() ? ON_FACETS : ON_FLAT_WALLS).covers(power)) {
                driven = driven == null || driven.body() != motion.body() ? motion.atRest() : driven;
                driven = driven.plus(power.net, motion);
            } else if (!(motion.onFacets() ? UNMENTIONED_ON_FACETS : UNMENTIONED).covers(power)) {
                rest = Math.max(rest, Math.abs(power.net) / power.whole);
            }
        }
        if (driven != null) {
            throw new InvalidInputException(
                    "the boundary conditions leave a rigid motion free, and the load drives it: nothing keeps "
                            + fluid(driven) + " from " + driven.describe()
                            + (driven.onFacets() ? ", except the facets of slip walls that look round" : "")
                            + ". Balance the load, or prescribe the velocity, no slip or partial slip on some part of its boundary");
        }
        warnings.accept(notice(removed, rest));
    }

    private String notice(List<RigidMotion> removed, double rest) {
        RigidMotion first = removed.get(0);
        long bodies = removed.stream().mapToInt(RigidMotion::body).distinct().count();
        String what = removed.size() == 1
                ? first.describe()
                : removed.stream()
                                .map(motion -> motion.turns() ? "turning" : "sliding")
                                .distinct()
                                .sorted()
                                .collect(Collectors.joining(" and "))
                        + ", in " + removed.size() + " ways";
        return "Nothing keeps " + (bodies == 1 ? fluid(first) : bodies + " bodies of fluid") + " from " + what
                + (removed.stream().anyMatch(RigidMotion::onFacets)
                        ? ", except the facets of slip walls that look round"
                        : "")
                + ". The load is balanced" + (rest == 0 ? "" : String.format(Locale.ROOT, " to %.2g of its size", rest))
                + ", so that rigid motion was removed: the flow has no net momentum along it.";
    }

    private String fluid(RigidMotion motion) {
        return motion.fluid(boundary.discretisation().rankPart().bodyCount() == 1);
    }

    /** A combination's motion in the body that it moves most. */
    private RigidMotion mainPart(double[] combination) {
        int largest = IntStream.range(0, combination.length)
                .reduce(0, (a, b) -> Math.abs(combination[b]) > Math.abs(combination[a]) ? b : a);
        RigidMotion sum = free.motions().get(largest).atRest();
        for (int i = 0; i < combination.length; i++) {
            if (combination[i] != 0 && free.motions().get(i).body() == sum.body()) {
                sum = sum.plus(combination[i], free.motions().get(i));
            }
        }
        return sum;
    }

    private Power power(RigidMotion motion, Parallel parallel) {
        VirtualSpace space = boundary.space();
        PolyMesh mesh = space.mesh;
        Power total = new Power();
        // A weight must not make a small load look like nothing. It does work only as its hydrostatic pressure on the
        // openings.
        Vector3 weight = boundary.balancedWeight();
        Vector3 origin = boundary.problem().mesh().lowerCorner();
        VectorField whole = boundary.data().force();
        if (whole != null) {
            VectorField force = (x, y, z) -> beyond(weight, whole.at(x, y, z), weight.norm());
            int[] cells = free.cells(motion.body());
            Power[] parts = parallel.fill(new Power[cells.length], i -> {
                Power part = new Power();
                space.loadRule.onCell(mesh, cells[i], sink(Quadrature.cellAnchor(mesh, cells[i]), force, motion, part));
                return part;
            });
            Arrays.stream(parts).forEach(part -> total.add(1, part));
        }
        int[] open = Arrays.stream(boundary.ownFaces())
                .filter(face -> boundary.data().condition(face).isOpen()
                        && !(boundary.data().condition(face) instanceof Condition.Port)
                        && boundary.discretisation().rankPart().bodyOf(mesh.faceOwner(face)) == motion.body())
                .toArray();
        // The same holds for a uniform pressure, which does no work at all.
        Communicator ranks = boundary.discretisation().communicator();
        double level = Arrays.stream(ranks.first(Arrays.stream(open)
                        .limit(1)
                        .mapToDouble(face -> normalStress(face)
                                + weight.dot(mesh.faceCentroid(face).minus(origin)))
                        .toArray()))
                .sum();
        double size = Math.abs(level)
                + weight.norm()
                        * (origin.norm()
                                + boundary.problem().mesh().upperCorner().norm());
        for (int face : open) {
            VectorField traction = Objects.requireNonNull(boundary.traction(face));
            Vector3 normal = mesh.faceNormal(face);
            VectorField rest = (x, y, z) -> beyond(
                    normal.times(level - weight.dot(Vector3.of(x, y, z).minus(origin))), traction.at(x, y, z), size);
            space.fineRule.onFace(mesh, face, sink(Quadrature.faceAnchor(mesh, face), rest, motion, total));
        }
        total.net = ranks.sum(total.net);
        total.along = ranks.sum(total.along);
        total.whole = ranks.sum(total.whole);
        return total;
    }

    /** What a load has beyond an idle part, unless that is only the rounding of numbers of this size. */
    private static Vector3 beyond(Vector3 idle, Vector3 load, double size) {
        Vector3 excess = load.minus(idle);
        return excess.norm() <= 1e-14 * size ? Vector3.ZERO : excess;
    }

    private double normalStress(int face) {
        Vector3 at = boundary.space().mesh.faceCentroid(face);
        return Objects.requireNonNull(boundary.traction(face))
                .at(at.x(), at.y(), at.z())
                .dot(boundary.space().mesh.faceNormal(face));
    }

    private static Quadrature.Sink sink(Vector3 anchor, VectorField load, RigidMotion motion, Power sum) {
        return (dx, dy, dz, weight) -> {
            Vector3 point = anchor.plus(Vector3.of(dx, dy, dz));
            sum.add(weight, load.at(point.x(), point.y(), point.z()), motion.at(point));
        };
    }
}
