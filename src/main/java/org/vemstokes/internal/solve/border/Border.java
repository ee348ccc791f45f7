package org.vemstokes.internal.solve.border;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.vemstokes.internal.assembly.Assembly;
import org.vemstokes.internal.assembly.Basins;
import org.vemstokes.internal.assembly.BodyModes;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.FreeMotions;
import org.vemstokes.internal.assembly.RigidMotion;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.element.VirtualSpace;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.saddle.SaddleSystem;

/** One more unknown of a system, with one more equation. Together they keep it symmetric. */
sealed interface Border {
    /** The unknowns that it acts on, as far as this rank holds them. */
    int[] unknowns();

    double[] weights();

    /** The weighted sum of a value at each of its unknowns, over all ranks. */
    default double product(SaddleSystem system, IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < unknowns().length; i++) {
            sum += system.owns(unknowns()[i]) ? weights()[i] * value.applyAsDouble(unknowns()[i]) : 0;
        }
        return system.communicator().sum(sum);
    }

    default double product(SaddleSystem system, double[] vector) {
        return product(system, unknown -> vector[unknown]);
    }

    default void addTo(double size, double[] vector) {
        for (int i = 0; i < unknowns().length; i++) {
            vector[unknowns()[i]] += size * weights()[i];
        }
    }

    /** What its equation's product should be, if its own size is 0. */
    default double target(FlowData data) {
        return 0;
    }

    /** How much its own size adds to that product. */
    default double conductance(FlowData data) {
        return 0;
    }

    /** The size that counts as 0 for that. */
    default double level(FlowData data) {
        return 0;
    }

    /** The size of some prescribed values, such that their product with the residual has a given value. */
    sealed interface Support extends Border {}

    /** One rigid motion of a free body, such that the fluid balances the force on it. */
    record Motion(BodyModes body, int mode) implements Support {
        @Override
        public int[] unknowns() {
            return body.unknowns;
        }

        @Override
        public double[] weights() {
            return body.values[mode];
        }

        @Override
        public double target(FlowData data) {
            return mode < 3 ? -body.in(data).force().get(mode) : 0;
        }
    }

    /** The value of a pinned unknown, such that the pin bears no force. */
    record Pin(int[] unknowns) implements Support {
        @Override
        public double[] weights() {
            return new double[] {1};
        }
    }

    /** The size of a load, such that its product with the velocity has a given value. */
    sealed interface Multiplier extends Border {}

    /** A group's pressure, such that it has its flow rate, or the one that its resistance gives. */
    record Inflow(Basins.Port port, int[] unknowns, double[] weights) implements Multiplier {
        /** It stands for none, and leaves the sums finite. */
        private static final double LEAST_RESISTANCE = 1e-150;

        @Override
        public double target(FlowData data) {
            return port.in(data).inflow();
        }

        @Override
        public double conductance(FlowData data) {
            return 1 / Math.max(LEAST_RESISTANCE, port.in(data).resistance());
        }

        @Override
        public double level(FlowData data) {
            return port.in(data).level();
        }
    }

    /** A force in the shape of a rigid motion, such that the fluid has no momentum along it. It is about zero. */
    record Momentum(int[] unknowns, double[] weights) implements Multiplier {}

    static List<Border> of(Discretisation discretisation, Assembly assembly, Parallel parallel) {
        VirtualSpace space = discretisation.space;
        List<Border> borders = new ArrayList<>();
        for (Basins.Port port : discretisation.basins().ports()) {
            if (!port.takesRest()) {
                borders.add(new Inflow(
                        port,
                        Arrays.stream(port.faces())
                                .map(face -> 3 * space.meanNode(face))
                                .toArray(),
                        Arrays.stream(port.faces())
                                .mapToDouble(face -> -space.mesh.faceArea(face))
                                .toArray()));
            }
        }
        discretisation.bodies.forEach(
                body -> IntStream.range(0, body.values.length).forEach(mode -> borders.add(new Motion(body, mode))));
        FreeMotions free = discretisation.freeMotions;
        Arrays.stream(free.pins()).forEach(pin -> borders.add(new Pin(pin < 0 ? new int[0] : new int[] {pin})));
        for (double[] combination : free.removed()) {
            double[] weights = new double[discretisation.structure().unknownCount()];
            for (int i = 0; i < combination.length; i++) {
                if (combination[i] != 0) {
                    RigidMotion motion = free.motions().get(i);
                    double[] load = assembly.bodyLoad(motion, parallel);
                    for (int node : free.nodes(motion.body())) {
                        for (int unknown = 3 * node; unknown < 3 * node + 3; unknown++) {
                            weights[unknown] += combination[i] * load[unknown];
                        }
                    }
                }
            }
            int[] unknowns = IntStream.range(0, weights.length)
                    .filter(unknown -> weights[unknown] != 0)
                    .toArray();
            borders.add(new Momentum(unknowns, Matrices.gather(weights, unknowns)));
        }
        return borders;
    }
}
