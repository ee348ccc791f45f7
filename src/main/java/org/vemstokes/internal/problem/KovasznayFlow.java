package org.vemstokes.internal.problem;

import org.vemstokes.FlowState;
import org.vemstokes.Tensor3;
import org.vemstokes.mesh.Vector3;

/** Kovasznay's steady flow behind a grid, with unit density and the viscosity {@code 1 / reynolds}. */
public record KovasznayFlow(double reynolds) implements ManufacturedFlow {
    @Override
    public FlowState at(double x, double y, double z) {
        double wave = 2 * Math.PI;
        double rate = -wave * wave / (reynolds / 2 + Math.hypot(reynolds / 2, wave));
        double decay = Math.exp(rate * x);
        double cosine = decay * Math.cos(wave * y);
        double sine = decay * Math.sin(wave * y);
        return new FlowState(
                Vector3.of(1 - cosine, rate / wave * sine, 0),
                new Tensor3(
                        Vector3.of(-rate * cosine, wave * sine, 0),
                        Vector3.of(rate * rate / wave * sine, rate * cosine, 0),
                        Vector3.ZERO),
                (1 - decay * decay) / 2);
    }

    @Override
    public double viscosity(double x, double y, double z) {
        return 1 / reynolds;
    }

    @Override
    public Vector3 force(double x, double y, double z) {
        return Vector3.ZERO;
    }
}
