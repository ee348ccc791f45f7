package org.vemstokes.internal.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vemstokes.internal.element.CondensedCell;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The data of the flow whose work on the true one is one component of a quantity. The error of that component is then at most the product of
 * the two flows' errors, in energy (Becker and Rannacher, 2001).
 *
 * @param data the problem with no load, but for the flow rates of this flow
 */
public record DualData(FlowData data, Loads loads, double[] prescribed) {
    /** A field's unknown at a node of a boundary face. */
    @FunctionalInterface
    private interface Motion {
        Vector3 at(int face, int node);
    }

    /** For a flux, a unit pressure on its faces. For any other quantity, those move: rigidly, or along their normals. */
    public static DualData of(Discretisation discretisation, FlowData problem, Quantity quantity, int component) {
        VirtualSpace space = discretisation.space;
        PolyMesh mesh = space.mesh;
        int[] faces = quantity.faces(problem);
        int[] own = discretisation.rankPart().ownFaces(faces);
        SaddleVector load = SaddleVector.zero(discretisation.structure());
        double[] prescribed = new double[load.velocity().length];
        Motion motion = motion(discretisation, quantity, component, own);
        if (quantity.kind() == Quantity.Kind.FLUX) {
            Arrays.stream(own)
                    .forEach(face -> discretisation.constraints.addAt(
                            load.velocity(),
                            space.meanNode(face),
                            mesh.faceNormal(face).times(mesh.faceArea(face))));
            discretisation.overlap().sum(load.velocity(), 3);
        } else {
            move(discretisation, own, motion, prescribed);
        }
        FlowData onPieces = discretisation.onPieces(problem);
        List<Condition> conditions = new ArrayList<>();
        double[] outflows = new double[discretisation.basins().count()];
        double[] rates = new double[problem.conditions().size()];
        for (int face : own) {
            boolean port = onPieces.condition(face) instanceof Condition.Port;
            double flux = port
                    ? mesh.faceArea(face)
                            * motion.at(face, space.meanNode(face)).dot(mesh.faceNormal(face))
                    : 0;
            rates[onPieces.conditionOfFace()[face]] -= flux;
            outflows[discretisation.basins().ofFace(face)] +=
                    flux + mesh.faceArea(face) * prescribed[3 * space.meanNode(face)];
        }
        discretisation.communicator().sum(rates);
        for (Condition condition : problem.conditions()) {
            conditions.add(condition.atRest(rates[conditions.size()]));
        }
        addSources(discretisation, outflows, load.pressure());
        return new DualData(
                new FlowData(
                        problem.mesh(),
                        problem.viscosity(),
                        null,
                        conditions,
                        problem.conditionOfFace(),
                        problem.terms()),
                new Loads(load, CondensedCell.NO_LOAD, 0),
                prescribed);
    }

    private static Motion motion(Discretisation discretisation, Quantity quantity, int component, int[] own) {
        VirtualSpace space = discretisation.space;
        Vector3 axis = Frame.CARTESIAN.direction(component);
        double area = discretisation
                .communicator()
                .sum(Arrays.stream(own).mapToDouble(space.mesh::faceArea).sum());
        return switch (quantity.kind()) {
            case FORCE -> (face, node) -> axis.times(space.constantAt(node));
            case TORQUE -> (face, node) -> axis.cross(space.positionAt(node, quantity.pivot()));
            case PRESSURE -> (face, node) -> space.mesh.faceNormal(face).times(space.constantAt(node) / area);
            case FLUX, DISSIPATION -> (face, node) -> Vector3.ZERO;
        };
    }

    /** A point gets the share that these faces have of its reaction, which goes by area among those whose condition prevails. */
    private static void move(Discretisation discretisation, int[] own, Motion motion, double[] values) {
        VirtualSpace space = discretisation.space;
        NodeConstraints constraints = discretisation.constraints;
        for (int face : own) {
            for (int node : space.faceNodes(face)) {
                constraints.addAt(
                        values,
                        node,
                        motion.at(face, node).times(constraints.share(space.periodic.original(node), face)));
            }
        }
        discretisation.overlap().sum(values, 3);
        Arrays.setAll(values, unknown -> constraints.prescribed[unknown] ? values[unknown] : 0);
    }

    /** A closed basin's pressure has a mean of zero, so what leaves it comes from all its cells alike. */
    private static void addSources(Discretisation discretisation, double[] outflows, double[] sources) {
        Basins basins = discretisation.basins();
        PolyMesh mesh = discretisation.space.mesh;
        double[] volumes = new double[outflows.length];
        discretisation.rankPart().ownPieces().forEach(cell -> volumes[basins.ofCell(cell)] += mesh.cellVolume(cell));
        discretisation.communicator().sum(volumes);
        discretisation.communicator().sum(outflows);
        discretisation
                .rankPart()
                .ownPieces()
                .filter(cell -> basins.isClosed(basins.ofCell(cell)))
                .forEach(cell -> sources[cell] =
                        -outflows[basins.ofCell(cell)] * mesh.cellVolume(cell) / volumes[basins.ofCell(cell)]);
    }
}
