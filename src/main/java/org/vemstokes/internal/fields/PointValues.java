package org.vemstokes.internal.fields;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Messages;
import org.vemstokes.internal.geometry.CellLocator;
import org.vemstokes.mesh.Vector3;

/** A flow at any point. On several ranks, every rank must ask, and the one that has the point answers. */
public final class PointValues {
    /** The state and the viscosity at a point. */
    public record Reading(FlowState state, double viscosity) {
        private double[] encode() {
            Tensor3 gradient = state.velocityGradient();
            return DoubleStream.concat(
                            Stream.of(state.velocity(), gradient.x(), gradient.y(), gradient.z())
                                    .flatMapToDouble(v -> DoubleStream.of(v.x(), v.y(), v.z())),
                            DoubleStream.of(state.pressure(), viscosity))
                    .toArray();
        }

        private static Reading decode(double[] values) {
            IntFunction<Vector3> row = i -> Vector3.of(values[3 * i], values[3 * i + 1], values[3 * i + 2]);
            return new Reading(
                    new FlowState(row.apply(0), new Tensor3(row.apply(1), row.apply(2), row.apply(3)), values[12]),
                    values[13]);
        }
    }

    private final DiscreteFlow flow;
    private final Communicator ranks;
    private final CellLocator locator;

    public PointValues(DiscreteFlow flow) {
        this.flow = flow;
        this.ranks = flow.rankPart().communicator();
        this.locator = flow.rankPart().locator();
    }

    public boolean contains(Vector3 point) {
        return ranks.any(locator.locate(point, flow.rankPart()::owns) >= 0);
    }

    /** Nothing if the point lies outside the mesh. */
    public Optional<Reading> at(Vector3 point) {
        int cell = locator.locate(point, flow.rankPart()::owns);
        if (ranks.size() == 1) {
            return cell < 0 ? Optional.empty() : Optional.of(read(cell, point));
        }
        // As in one JVM, a cell that surrounds the point goes before one that only touches it.
        boolean inside = cell >= 0 && locator.surrounds(cell, point);
        boolean answers = ranks.any(inside) ? inside : cell >= 0;
        double[] values = ranks.first(answers ? read(cell, point).encode() : Messages.EMPTY);
        return values.length == 0 ? Optional.empty() : Optional.of(Reading.decode(values));
    }

    private Reading read(int cell, Vector3 point) {
        FlowState state = flow.state(cell, point);
        return new Reading(state, flow.viscosity(cell, state, point));
    }
}
