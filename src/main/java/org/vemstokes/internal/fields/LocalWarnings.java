package org.vemstokes.internal.fields;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.vemstokes.internal.assembly.RankPart;
import org.vemstokes.internal.assembly.SolvedPart;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** What the error indicator cannot see, since it is a share of the whole flow's energy. None of it takes a further solve. */
public final class LocalWarnings {
    /** Cells this many times as high as a drag layer is thick miss the shear at the wall by about 5%. */
    private static final double LAYERS = 4;

    /** The share of the energy in {@link RoughStress} at which a flux moves by about 5%. */
    private static final double ROUGH = 0.012;

    /** {@link RimErrors} are about twice too large, so at this share a force is off by 5%. */
    private static final double LARGE_RIM = 0.1;

    private final SolvedPart solved;
    private final RankPart rankPart;
    private final FlowData data;
    private final PolyMesh mesh;
    private final DiscreteFlow flow;

    private LocalWarnings(SolvedPart solved) {
        this.solved = solved;
        this.rankPart = solved.solution().discretisation().rankPart();
        this.data = solved.data();
        this.mesh = data.mesh();
        this.flow = new DiscreteFlow(solved.solution());
    }

    /** Every rank must ask, and gets the same. */
    public static List<String> of(SolvedPart solved, Parallel parallel) {
        if (!(solved.indicator().norm() > 0)) {
            return List.of();
        }
        LocalWarnings local = new LocalWarnings(solved);
        List<String> warnings =
                new ArrayList<>(FacetErrors.warning(solved).stream().toList());
        InterfaceErrors.warning(solved).ifPresent(warnings::add);
        local.ofLaw(parallel).ifPresent(warnings::add);
        BentInflow.warning(local.flow, local.data).ifPresent(warnings::add);
        if (local.mesh.source().isPresent()) {
            CutSlip.warning(local.data).ifPresent(warnings::add);
            local.ofRims(parallel).ifPresent(warnings::add);
            HeadErrors.warning(local.flow, local.data, solved.indicator().norm())
                    .ifPresent(warnings::add);
        }
        solved.solution()
                .discretisation()
                .bodies
                .forEach(body -> Buoyancy.warning(body, local.data).ifPresent(warnings::add));
        List<String> layered = new ArrayList<>();
        for (String group : local.mesh.boundaryGroups()) {
            int[] walls = Arrays.stream(local.mesh.boundaryFaces(group))
                    .filter(face -> local.data.condition(face).kind() == Condition.Kind.ALL)
                    .toArray();
            CoarseBodies.warning(local.mesh, group, walls)
                    .map(warning -> local.data.condition(walls[0]) instanceof Condition.FreeBody
                            ? "The motion of \"" + group
                                    + "\" may be far off, since the cells beside it are large for its size. Grade the mesh towards it."
                            : warning)
                    .ifPresent(warnings::add);
            if (local.hidesLayer(walls)) {
                layered.add('"' + group + '"');
            }
        }
        if (!layered.isEmpty()) {
            warnings.add(
                    "The drag's boundary layer on " + String.join(", ", layered)
                            + ", as thick as the root of the permeability, is far thinner than the cells there."
                            + " The shear and the force along those walls are too large, and may be many times so. If they matter, grade the mesh towards the walls.");
        }
        return warnings;
    }

    private Optional<String> ofRims(Parallel parallel) {
        if (data.force() == null && data.conditions().stream().noneMatch(Condition::isOpen)) {
            return Optional.empty();
        }
        BoundaryForces forces = null;
        for (String group : mesh.boundaryGroups()) {
            int[] faces = mesh.boundaryFaces(group);
            boolean wall = faces.length > 0 && data.condition(faces[0]) instanceof Condition.NoSlip;
            double error = wall ? RimErrors.of(flow, mesh, faces, Vector3.ZERO).force() : 0;
            if (error > 0) {
                forces = forces == null ? new BoundaryForces(flow, parallel) : forces;
                if (error > LARGE_RIM * forces.force(faces).norm()) {
                    return Optional.of(String.format(
                            Locale.ROOT,
                            "The net force on \"%s\" may be off by %.2g, since the cut makes the flat ends beside it a little too small, and the pressure there is large."
                                    + " The flow and the wall shear do not depend on that force. For that force, leave the atmosphere and gravity out, or give a smaller cell size.",
                            group,
                            error));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> ofLaw(Parallel parallel) {
        if (data.terms().law() == null) {
            return Optional.empty();
        }
        int[] own = rankPart.ownPieces().toArray();
        double[] shares = new double[own.length];
        flow.forFlows(
                own,
                parallel,
                (i, polynomials) -> shares[i] = RoughStress.energy(
                        flow, own[i], polynomials, solved.indicator().norm()));
        double share = rankPart.communicator().sum(Arrays.stream(shares).sum());
        return share > ROUGH
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The viscosity varies inside the cells more than their polynomials can follow (%.2g of the flow's energy), so fluxes and forces can be off by more than 5%%."
                                + " Refine the mesh where it varies most, as at the edge of a plug, or raise the degree.",
                        share))
                : Optional.empty();
    }

    private boolean hidesLayer(int[] walls) {
        double area = 0;
        for (int face : data.terms().permeability() == null ? new int[0] : walls) {
            int cell = mesh.faceOwner(face);
            double height = 2
                    * Math.abs(mesh.faceCentroid(face)
                            .minus(mesh.cellCentroid(cell))
                            .dot(mesh.faceNormal(face)));
            double layers = height
                    * Math.sqrt(data.drag(cell) / data.viscosity()[cell])
                    / (solved.solution().discretisation().space().degree - 1);
            area += data.condition(face) instanceof Condition.NoSlip && layers > LAYERS
                    ? mesh.faceArea(face)
                    : -mesh.faceArea(face) / 4;
        }
        return area > 0;
    }
}
