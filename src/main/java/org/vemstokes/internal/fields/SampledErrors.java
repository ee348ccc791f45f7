package org.vemstokes.internal.fields;

import java.util.stream.IntStream;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Medium;
import org.vemstokes.mesh.Vector3;

/** What a quantity loses because each cell takes a function's value at its centroid for its viscosity or its permeability. */
public final class SampledErrors {
    /** The share of a cell that lies between a face and the nearest points of quadrature. */
    private static final double SKIN = 0.1;

    private SampledErrors() {}

    /** By piece, the change of one whole flow's work on another, to first order, plus a bound on the second. */
    public static double[] of(Medium medium, DiscreteFlow one, DiscreteFlow other, Parallel parallel) {
        double[] errors = new double[one.space.mesh.cellCount()];
        int[] cells = IntStream.range(0, errors.length)
                .filter(piece -> medium.isSampled(one.rankPart().cellOf(piece)))
                .toArray();
        CellFlow[] theirs = new CellFlow[cells.length];
        other.forFlows(cells, parallel, (i, flow) -> theirs[i] = flow);
        one.forFlows(cells, parallel, (i, flow) -> errors[cells[i]] = inPiece(medium, one, cells[i], flow, theirs[i]));
        return errors;
    }

    private static double inPiece(Medium medium, DiscreteFlow flow, int piece, CellFlow one, CellFlow other) {
        FlowData data = flow.boundary.data();
        int cell = flow.rankPart().cellOf(piece);
        Vector3 anchor = Quadrature.cellAnchor(data.mesh(), piece);
        double own = data.viscosity()[piece];
        double[] sums = new double[4];
        flow.space.loadRule.onCell(data.mesh(), piece, (dx, dy, dz, weight) -> {
            Vector3 point = anchor.plus(Vector3.of(dx, dy, dz));
            FlowState u = one.at(point);
            FlowState z = other.at(point);
            double viscosity = medium.viscosityAt(cell, point, own);
            double drag = viscosity / medium.permeabilityAt(cell, point, own / data.drag(piece));
            double shear = strain(u).contract(strain(z)) / 2;
            double motion = u.velocity().dot(z.velocity());
            double excess = data.terms().law(piece) == null ? viscosity - own : 0;
            double dragExcess = drag - data.drag(piece);
            sums[2] += weight * (own * Math.abs(shear) + Math.max(drag, data.drag(piece)) * Math.abs(motion));
            sums[3] = Math.max(sums[3], difference(medium, flow, piece, point));
            sums[0] += weight * (excess * shear + dragExcess * motion);
            sums[1] += weight
                    * (excess * excess / Math.max(viscosity, own) * Math.abs(shear)
                            + (dragExcess == 0
                                    ? 0
                                    : dragExcess * dragExcess / Math.max(drag, data.drag(piece)) * Math.abs(motion)));
        });
        // A jump close to a face lies beyond all those points.
        Vector3 centroid = data.mesh().cellCentroid(piece);
        double atFaces = IntStream.range(0, data.mesh().cellSize(piece))
                .mapToObj(f -> data.mesh().faceCentroid(data.mesh().cellFace(piece, f)))
                .mapToDouble(point -> difference(
                        medium, flow, piece, point.plus(centroid.minus(point).times(1e-3))))
                .max()
                .orElseThrow();
        return Math.abs(sums[0])
                + 2 * Math.abs(sums[1])
                + SKIN * Math.max(0, atFaces - 3 * sums[3]) * Math.abs(sums[2]);
    }

    /** How far the functions at a point are from a piece's values, from 0 to 1. */
    private static double difference(Medium medium, DiscreteFlow flow, int piece, Vector3 point) {
        FlowData data = flow.boundary.data();
        int cell = flow.rankPart().cellOf(piece);
        double own = data.viscosity()[piece];
        double drag = own / medium.permeabilityAt(cell, point, own / data.drag(piece));
        return Math.max(
                data.terms().law(piece) == null ? difference(own, medium.viscosityAt(cell, point, own)) : 0,
                difference(drag, data.drag(piece)));
    }

    static double difference(double one, double other) {
        return one == other ? 0 : Math.abs(one - other) / Math.max(one, other);
    }

    /** Twice the strain rate. */
    static Tensor3 strain(FlowState state) {
        return new FlowState(Vector3.ZERO, state.velocityGradient(), 0).stress(1);
    }
}
