package org.vemstokes.internal.fields;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.SaddleVector;
import org.vemstokes.mesh.Vector3;

/** A whole flow as a start on a finer mesh. */
public final class Transfer {
    private Transfer() {}

    /** {@code parents} gives, for each cell of the finer problem, the one of the flow's problem that it lies in. */
    public static Iterate of(DiscreteFlow flow, int[] parents, Discretisation fine, Parallel parallel) {
        VirtualSpace space = fine.space();
        SaddleVector x = SaddleVector.zero(fine.structure());
        int[] own = fine.rankPart().ownPieces().toArray();
        flow.project(flow.rankPart().ownPieces(), parallel);
        double[] counts = new double[space.nodeCount()];
        fine.structure().sweep(own, parallel).run(parallel, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                CellFlow parent = flow.cell(
                        flow.rankPart().firstPiece(parents[fine.rankPart().cellOf(own[i])]));
                x.pressure()[own[i]] =
                        parent.at(space.mesh.cellCentroid(own[i])).pressure();
                for (int node : space.cellNodes(own[i]).keys()) {
                    int original = space.periodic.original(node);
                    counts[original]++;
                    Vector3 components = fine.frame(node).toComponents(at(space, node, parent));
                    IntStream.range(0, 3).forEach(c -> x.velocity()[3 * original + c] += components.get(c));
                }
            }
        });
        fine.overlap().sum(counts, 1);
        fine.overlap().sum(x.velocity(), 3);
        Arrays.setAll(x.velocity(), unknown -> x.velocity()[unknown] / Math.max(1, counts[unknown / 3]));
        return new Iterate(x, new double[space.rotationMoments() * space.mesh.cellCount()]);
    }

    /** A face's moments are taken from the velocity and its gradient at the centroid. */
    private static Vector3 at(VirtualSpace space, int node, CellFlow flow) {
        Vector3 position = space.positionAt(node, Vector3.ZERO);
        return space.constantAt(node) == 1
                ? flow.at(position).velocity()
                : flow.at(space.mesh.faceCentroid(space.faceOf(node)))
                        .velocityGradient()
                        .times(position);
    }
}
