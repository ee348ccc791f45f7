package org.vemstokes.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vemstokes.ExactSolution;
import org.vemstokes.Tensor3;
import org.vemstokes.mesh.Vector3;

/** The closed forms solve the Stokes equations, as finite differences confirm. */
class ManufacturedFlowTest {
    private static final double STEP = 1e-5;

    static Stream<ManufacturedFlow> flows() {
        Vector3 centre = Vector3.of(0.4, 0.5, 0.6);
        return Stream.of(
                new TrigonometricFlow(3),
                new BursteddeFlow(4),
                new PolynomialFlow(2, centre, 2, 3),
                new PolynomialFlow(5, centre, 0.7, 3));
    }

    @ParameterizedTest
    @MethodSource("flows")
    void gradientAndForceBelongToTheVelocity(ManufacturedFlow flow) {
        Vector3 point = Vector3.of(0.23, 0.61, 0.87);
        Tensor3 gradient = flow.at(point.x(), point.y(), point.z()).velocityGradient();
        Tensor3 differences = ExactSolution.of((x, y, z) -> flow.at(x, y, z).velocity(), (x, y, z) -> 0, 1)
                .at(point.x(), point.y(), point.z())
                .velocityGradient();
        assertThat(gradient.minus(differences).contract(gradient.minus(differences)))
                .isLessThan(1e-15);
        assertThat(gradient.get(0, 0) + gradient.get(1, 1) + gradient.get(2, 2)).isCloseTo(0, within(1e-13));
        Vector3 imbalance = flow.force(point.x(), point.y(), point.z());
        for (Vector3 axis : List.of(Vector3.of(1, 0, 0), Vector3.of(0, 1, 0), Vector3.of(0, 0, 1))) {
            Tensor3 change =
                    stress(flow, point.plus(axis.times(STEP))).minus(stress(flow, point.minus(axis.times(STEP))));
            imbalance = imbalance.plus(change.times(axis).times(0.5 / STEP));
        }
        assertThat(imbalance.norm()).isLessThan(1e-6);
    }

    private static Tensor3 stress(ManufacturedFlow flow, Vector3 p) {
        return flow.at(p.x(), p.y(), p.z()).stress(flow.viscosity(p.x(), p.y(), p.z()));
    }
}
