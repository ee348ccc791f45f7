package org.vemstokes.internal.assembly;

import java.util.Arrays;
import java.util.function.Consumer;
import org.vemstokes.internal.element.Frame;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.NullModes;
import org.vemstokes.internal.saddle.SaddleStructure;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The shape of a problem's reduced system: its unknowns and which are prescribed. It holds no matrix. */
public final class Discretisation {
    final VirtualSpace space;
    final NodeConstraints constraints;
    private final SaddleStructure structure;

    public Discretisation(FlowData data, int degree, Consumer<String> warnings, Parallel parallel) {
        RigidMotionCheck.check(data, warnings);
        PolyMesh mesh = data.mesh();
        this.space = new VirtualSpace(mesh, degree, parallel);
        this.constraints = new NodeConstraints(space, data);
        int[][] cellNodes = new int[mesh.cellCount()][];
        double[][] points = new double[mesh.cellCount()][];
        parallel.forRanges(cellNodes.length, 512, (from, to) -> {
            for (int cell = from; cell < to; cell++) {
                cellNodes[cell] = space.cellNodes(cell).keys();
                Vector3 point = mesh.cellCentroid(cell).minus(mesh.lowerCorner());
                points[cell] = new double[] {point.x(), point.y(), point.z()};
            }
        });
        double[] weights = new double[constraints.prescribed.length];
        int[] sides = new int[2 * weights.length];
        Arrays.fill(sides, SaddleStructure.NONE);
        for (int face = 0; face < mesh.faceCount(); face++) {
            int unknown = 3 * space.meanNode(face);
            // B is minus the divergence, so that the multiplier is the physical pressure.
            weights[unknown] = -mesh.faceArea(face);
            sides[2 * unknown] = mesh.faceOwner(face);
            sides[2 * unknown + 1] = mesh.faceNeighbour(face);
        }
        this.structure = new SaddleStructure(3, cellNodes, points, constraints.prescribed, weights, sides);
    }

    public VirtualSpace space() {
        return space;
    }

    public SaddleStructure structure() {
        return structure;
    }

    public NullModes rigidMotions() {
        return constraints;
    }

    /** The directions along which a node's three unknowns count. */
    public Frame frame(int node) {
        return constraints.frames[node];
    }

    /** The values of the prescribed unknowns, and zero elsewhere. It refuses a net flux into a closed body. */
    public double[] prescribedValues(FlowData data, Consumer<String> warnings, Parallel parallel) {
        return new BoundaryValues(space, constraints, data).prescribed(warnings, parallel);
    }

    /** The doubles that {@link Assembly} keeps for a cell. */
    public long storage(int cell) {
        long nodal = 3L * structure.cellNodes()[cell].length;
        return nodal * (nodal + 1) / 2 + (space.rotationMoments() + space.divergenceMoments() + 4) * (nodal + 16);
    }
}
