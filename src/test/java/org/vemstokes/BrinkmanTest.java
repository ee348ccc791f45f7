package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** Porous drag, from the Stokes limit to Darcy's. */
class BrinkmanTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 1, 3, 10})
    void aPorousSlitHasBrinkmansFluxAndWallForce(double ratio) {
        double permeability = 1 / (ratio * ratio);
        StokesSolution flow = Flows.DIRECT.solve(Slits.driven(Slits.half(8, 1), 3)
                .viscosity(2)
                .permeability(permeability)
                .build());
        double borneByWall = Math.tanh(ratio) / ratio;
        assertThat(flow.flux("outlet")).isCloseTo(3 * permeability / 2 * (1 - borneByWall), withinPercentage(1));
        assertThat(flow.force("wall").x()).isCloseTo(3 * borneByWall, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"cube:3, 2, 1", "cvt:20, 2, 1e-6", "cvt:20, 2, 1e-12", "cube:2, 3, 1e-12"})
    void darcysPlugIsExactAndDoesNotWarn(String mesh, int degree, double permeability) {
        StokesProblem plug = Flows.slipExcept(Solves.mesh(mesh), "xmin", "xmax")
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .permeability(permeability)
                .build();
        for (StokesSolver solver :
                List.of(Flows.DIRECT, Flows.QUIET.withSubdomains(4).withTolerance(1e-11))) {
            StokesSolution flow = solver.withDegree(degree).solve(plug);
            Vector3 point = Vector3.of(0.3, 0.6, 0.2);
            Flows.assertClose(flow.velocity(point).times(1 / permeability), Vector3.of(1, 0, 0), 1e-8);
            assertThat(flow.pressure(point)).isCloseTo(0.7, within(1e-8));
            assertThat(flow.report().warnings()).isEmpty();
        }
    }

    @Test
    void dragDoesNotLockOnFlatCells() {
        // A potential flow solves Brinkman's equations with the pressure -phi / K, and here barely varies across the
        // cells.
        double permeability = 1e-12;
        ExactSolution exact = ExactSolution.of(
                (x, y, z) -> Vector3.of(Math.exp(x) * Math.cos(y), -Math.exp(x) * Math.sin(y), 0),
                (x, y, z) -> -Math.exp(x) * Math.cos(y) / permeability,
                1);
        DoubleUnaryOperator error = thickness -> {
            PolyMesh mesh = Shapes.mapped(Meshes.cube(3), v -> Vector3.of(v.x(), v.y(), thickness * v.z()));
            StokesProblem.Builder builder = StokesProblem.on(mesh).permeability(permeability);
            mesh.boundaryGroups()
                    .forEach(group -> builder.velocity(
                            group, (x, y, z) -> exact.at(x, y, z).velocity()));
            return Flows.DIRECT.solve(builder.build()).errors(exact).relative().velocityL2();
        };
        // The interpolation error is about h^3 / 100.
        assertThat(error.applyAsDouble(1)).isLessThan(1e-3);
        assertThat(error.applyAsDouble(1e-3)).isLessThan(1e-3);
    }

    @Test
    void aWallLayerThatTheCellsMissIsWarnedOf() {
        StokesSolution flow = Flows.DIRECT.solve(
                Slits.driven(Slits.half(2, 1), 1).permeability(1e-8).build());
        assertThat(flow.flux("outlet")).isLessThan(0.95e-8);
        assertThat(flow.report().warnings())
                .hasSize(2)
                .anyMatch(text -> text.contains("too coarse"))
                .anyMatch(text -> text.contains("boundary layer"));
    }

    @Test
    void aRandomFieldOfHighContrastTakesFewIterations() {
        PolyMesh mesh = Meshes.cube(6);
        double[] field = new Random(1)
                .doubles(mesh.cellCount())
                .map(u -> Math.pow(10, -8 * u))
                .toArray();
        StokesProblem problem = Flows.channel(mesh).permeability(field).build();
        StokesSolution flow = Flows.QUIET.withSubdomains(8).solve(problem);
        assertThat(flow.report().coarseSpace()).contains(CoarseSpace.ADAPTIVE);
        assertThat(flow.report().iterations()).isLessThanOrEqualTo(40);
        Solves.assertAgree(flow, Flows.DIRECT.solve(problem), 1e-6);
    }

    @Test
    void aPreparedSolverKnowsItsPermeability() {
        PolyMesh mesh = Slits.half(4, 1);
        PreparedSolver prepared =
                Flows.DIRECT.prepare(Slits.driven(mesh, 1).permeability(0.1).build());
        StokesProblem other =
                Slits.driven(mesh, 2).viscosity(3).permeability(0.5).build();
        assertThatThrownBy(() -> prepared.solve(Slits.driven(mesh, 1).build())).hasMessageContaining("permeability");
        Solves.assertAgree(prepared.withViscosityOf(other).solve(other), Flows.DIRECT.solve(other), 1e-10);
    }
}
