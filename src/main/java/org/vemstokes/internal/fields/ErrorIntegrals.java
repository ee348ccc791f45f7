package org.vemstokes.internal.fields;

import org.vemstokes.ExactSolution;
import org.vemstokes.FlowErrors;
import org.vemstokes.FlowNorms;
import org.vemstokes.FlowState;
import org.vemstokes.internal.assembly.Basins;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.CellFlow;
import org.vemstokes.internal.element.Quadrature;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** The distance of a flow from an exact one. In a closed body, pressures are compared up to a constant. */
public final class ErrorIntegrals {
    private ErrorIntegrals() {}

    public static FlowErrors of(DiscreteFlow flow, ExactSolution exact, Parallel parallel) {
        PolyMesh mesh = flow.space.mesh;
        int[] own = flow.rankPart().ownPieces().toArray();
        Sums[] errors = new Sums[mesh.cellCount()];
        Sums[] norms = new Sums[mesh.cellCount()];
        flow.forFlows(own, parallel, (i, polynomials) -> {
            int cell = own[i];
            CellFlow.Sample state = CellFlow.Sample.of(flow.space);
            Vector3 anchor = Quadrature.cellAnchor(mesh, cell);
            Sums error = new Sums();
            Sums norm = new Sums();
            flow.space.fineRule.onCell(mesh, cell, (dx, dy, dz, weight) -> {
                FlowState truth = exact.at(anchor.x() + dx, anchor.y() + dy, anchor.z() + dz);
                state.set(polynomials, Vector3.of(dx, dy, dz));
                norm.add(
                        weight,
                        truth.velocity().dot(truth.velocity()),
                        truth.velocityGradient().contract(truth.velocityGradient()),
                        truth.pressure());
                error.add(
                        weight,
                        state.squaredDistance(truth.velocity()),
                        state.squaredDistance(truth.velocityGradient()),
                        truth.pressure() - state.pressure());
            });
            errors[cell] = error;
            norms[cell] = norm;
        });
        return new FlowErrors(total(flow, own, errors), total(flow, own, norms));
    }

    private static FlowNorms total(DiscreteFlow flow, int[] own, Sums[] cells) {
        Communicator ranks = flow.rankPart().communicator();
        Basins basins = flow.boundary.discretisation().basins();
        double[] volumes = new double[basins.count()];
        double[] integrals = new double[basins.count()];
        for (int cell : own) {
            volumes[basins.ofCell(cell)] += cells[cell].volume;
            integrals[basins.ofCell(cell)] += cells[cell].volume * cells[cell].reference + cells[cell].pressure;
        }
        ranks.sum(volumes);
        ranks.sum(integrals);
        double velocity = 0;
        double gradient = 0;
        double pressure = 0;
        for (int cell : own) {
            int body = basins.ofCell(cell);
            Sums sums = cells[cell];
            double shift = sums.reference - (basins.isClosed(body) ? integrals[body] / volumes[body] : 0);
            velocity += sums.velocity;
            gradient += sums.gradient;
            pressure += sums.squaredPressure + 2 * shift * sums.pressure + shift * shift * sums.volume;
        }
        // Signed weights on non-convex cells can leave a sum of rounding errors just below zero.
        return new FlowNorms(
                Math.sqrt(Math.abs(ranks.sum(velocity))),
                Math.sqrt(Math.abs(ranks.sum(gradient))),
                Math.sqrt(Math.abs(ranks.sum(pressure))));
    }

    /** One cell's integrals. Pressures count from the first value seen, so that a large constant cancels nothing. */
    private static final class Sums {
        private double reference = Double.NaN;
        private double volume;
        private double velocity;
        private double gradient;
        private double pressure;
        private double squaredPressure;

        void add(double weight, double squaredVelocity, double squaredGradient, double value) {
            if (Double.isNaN(reference)) {
                reference = value;
            }
            double difference = value - reference;
            volume += weight;
            velocity += weight * squaredVelocity;
            gradient += weight * squaredGradient;
            pressure += weight * difference;
            squaredPressure += weight * difference * difference;
        }
    }
}
