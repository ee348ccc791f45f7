package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class PartialSlipTest {
    /** A slit of unit size under a unit drop, which passes {@code (1 + 6 b) / (12 mu)}. */
    private static StokesProblem.Builder slit(PolyMesh mesh, double length) {
        return StokesProblem.on(mesh)
                .pressure("xmin", 1)
                .pressure("xmax", 0)
                .partialSlip("ymin", length)
                .partialSlip("ymax", length)
                .slip("zmin")
                .slip("zmax");
    }

    @ParameterizedTest
    @CsvSource({"cube:1, 2, 0.1", "cvt:20, 2, 3", "octa:1, 3, 0.01", "cube:2, 2, 0", "cube:2, 2, 1e-9", "cube:2, 2, 1e4"
    })
    void theSlitIsExact(String name, int degree, double length) {
        PolyMesh mesh = Shapes.mapped(Solves.mesh(name), Shapes::turned);
        StokesSolution flow =
                DIRECT.withDegree(degree).solve(slit(mesh, length).viscosity(2).build());
        assertThat(flow.flux("xmax")).isCloseTo((1 + 6 * length) / 24, withinPercentage(1e-6));
        assertClose(flow.force("ymax"), Shapes.turned(Vector3.of(0.5, 0.5, 0)), 1e-7);
    }

    @Test
    void theFrictionFollowsTheViscosity() {
        PolyMesh mesh = Meshes.cube(2);
        PreparedSolver solver = QUIET.withSubdomains(4).prepare(slit(mesh, 0.5).build());
        StokesProblem thick = slit(mesh, 0.5).viscosity(10).build();
        assertThat(solver.withViscosityOf(thick).solve(thick).flux("xmax"))
                .isCloseTo(4.0 / 120, withinPercentage(1e-5));
        assertThatThrownBy(() -> solver.solve(slit(mesh, 0.4).build())).hasMessageContaining("slip lengths");
    }

    @Test
    void aShortLengthIsNearlyNoSlipForAnyFlow() {
        PolyMesh mesh = Meshes.cube(3);
        VectorField force = (x, y, z) -> Vector3.of(Math.sin(5 * y * z), Math.exp(x), x * y);
        StokesSolution flow =
                QUIET.withSubdomains(4).solve(slit(mesh, 1e-10).force(force).build());
        Solves.assertAgree(flow, DIRECT.solve(slit(mesh, 0).force(force).build()), 1e-6);
    }

    /** Inside, u = r; outside, slip. Then {@code u = A r + B / r} with {@code A + B = 1} and {@code 2 A + B / 2 = b B / 2}. */
    @Test
    void theTorqueOnARoundWallConverges() {
        double length = 0.5;
        double exact = 4 * Math.PI * 4 / (3 + length);
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            StokesSolution flow = DIRECT.solve(StokesProblem.on(Shapes.annulus(24 << level, 2 << level, 1))
                    .velocity("inner", (x, y, z) -> Vector3.of(-y, x, 0))
                    .partialSlip("outer", length)
                    .slip("ends")
                    .build());
            errors[level] = Math.abs(flow.torque("outer", Vector3.ZERO).z() / exact - 1);
        }
        assertThat(errors[1]).isLessThan(0.01).isLessThan(errors[0] / 3);
    }

    @Test
    void aNegativeLengthIsRefused() {
        assertThatThrownBy(() -> slit(Meshes.cube(1), -1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("slip length on \"ymin\"");
    }
}
