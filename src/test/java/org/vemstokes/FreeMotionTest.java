package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;
import static org.vemstokes.Flows.slipExcept;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A rigid motion that nothing holds and nothing drives is taken out of the flow. */
class FreeMotionTest {
    private static final PolyMesh CUBE = Meshes.cube(2);

    private static StokesProblem.Builder film(PolyMesh mesh) {
        return StokesProblem.on(mesh)
                .periodic("xmin", "xmax")
                .periodic("zmin", "zmax")
                .slip("ymin")
                .slip("ymax");
    }

    /** The force {@code 12 y - 6} drives {@code u = 3 y^2 - 2 y^3 - 1/2}, whose mean is zero. */
    @Test
    void aFilmBetweenSlipWallsHasNoNetFlux() {
        StokesSolution flow = DIRECT.withDegree(3)
                .solve(film(CUBE)
                        .force((x, y, z) -> Vector3.of(12 * y - 6, -9.81, 0))
                        .build());
        assertClose(flow.velocity(Vector3.of(0.3, 0.2, 0.9)), Vector3.of(0.12 - 0.016 - 0.5, 0, 0), 1e-10);
        assertThat(flow.flux("xmax")).isCloseTo(0, within(1e-12));
        assertThat(flow.report().warnings())
                .singleElement()
                .asString()
                .contains("sliding, in 2 ways", "no net momentum");
    }

    /** Tractions stretch a drop that floats freely: {@code u = (x, -y, 0)} about its centroid. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aFreeDropNeitherDriftsNorSpins(int degree) {
        PolyMesh mesh = Meshes.cvt(8);
        StokesProblem problem = StokesProblem.on(mesh)
                .traction("xmin", Vector3.of(-2, 0, 0))
                .traction("xmax", Vector3.of(2, 0, 0))
                .traction("ymin", Vector3.of(0, 2, 0))
                .traction("ymax", Vector3.of(0, -2, 0))
                .traction("zmin", Vector3.ZERO)
                .traction("zmax", Vector3.ZERO)
                .build();
        StokesSolution flow = QUIET.withDegree(degree).withSubdomains(3).solve(problem);
        assertClose(flow.velocity(Vector3.of(0.9, 0.2, 0.1)), Vector3.of(0.4, 0.3, 0), 1e-6);
    }

    @Test
    void aSmallDriveIsNotLostBesideALargeBalancedLoad() {
        assertDriven(film(CUBE).force(Vector3.of(1e-3, -9.81, 0)));
        assertDriven(
                slipExcept(CUBE, "xmin", "xmax").pressure("xmin", 101325.001).pressure("xmax", 101325));
        StokesSolution rest = DIRECT.solve(slipExcept(CUBE, "xmin", "xmax")
                .pressure("xmin", 101325)
                .pressure("xmax", 101325)
                .build());
        assertThat(Flows.topSpeed(rest)).isLessThan(1e-8);
    }

    private static void assertDriven(StokesProblem.Builder builder) {
        assertThatThrownBy(() -> DIRECT.solve(builder.build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the load drives it", "sliding along (1.00, 0.00, 0.00)");
    }

    /** The free-slip shell of Kramer and others (2021), with the harmonic of degree 2. */
    @Test
    @Tag("slow")
    void theMantleHasItsNorms() {
        PolyMesh shell = Shapes.mapped(Shapes.shell(12, 3), p -> p.times((p.norm() + 0.22) / p.norm()));
        StokesSolution flow = QUIET.withSubdomains(32)
                .solve(slipExcept(shell)
                        .force((x, y, z) -> {
                            Vector3 at = Vector3.of(x, y, z);
                            double r = at.norm();
                            return at.times(-Math.pow(r / 2.22, 3)
                                    * Math.sqrt(5 / (16 * Math.PI))
                                    * (3 * z * z / (r * r) - 1)
                                    / r);
                        })
                        .build());
        FlowNorms norms = distanceFromRotation(flow, Vector3.ZERO).absolute();
        assertThat(norms.velocityL2()).isCloseTo(0.02670697717, withinPercentage(3));
        assertThat(norms.pressureL2()).isCloseTo(0.2192966449, withinPercentage(3));
        assertThat(flow.report().iterations()).isLessThanOrEqualTo(40);
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("turning, in 3 ways"));
    }

    /** Radial forces exert no torque, and on these irregular facets the fluid would spin if nothing stopped it. */
    @Test
    void aFacetedShellHasNoNetRotation() {
        PolyMesh shell = Shapes.mapped(Shapes.shell(4, 1), p -> {
            Vector3 moved = p.plus(Vector3.of(Math.sin(5 * p.y() / p.norm()), Math.cos(4 * p.z() / p.norm()), 0)
                    .times(0.04 * p.norm()));
            return moved.times(p.norm() / moved.norm());
        });
        StokesSolution flow = DIRECT.solve(slipExcept(shell)
                .force((x, y, z) -> Vector3.of(x, y, z).times(x * y + z))
                .build());
        // The angle between the flow and a rotation, by the law of cosines. Its axis is known only as well as the
        // facets show it.
        double size = distanceFromRotation(flow, Vector3.ZERO).absolute().velocityL2();
        for (Vector3 axis : List.of(Vector3.of(1, 0, 0), Vector3.of(0, 1, 0), Vector3.of(0, 0, 1))) {
            FlowErrors apart = distanceFromRotation(flow, axis);
            double other = apart.exact().velocityL2();
            double distance = apart.absolute().velocityL2();
            assertThat((size * size + other * other - distance * distance) / (2 * size * other))
                    .isCloseTo(0, within(1e-3));
        }
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("turning, in 3 ways"));
    }

    private static FlowErrors distanceFromRotation(StokesSolution flow, Vector3 spin) {
        Tensor3 unused = new Tensor3(Vector3.ZERO, Vector3.ZERO, Vector3.ZERO);
        return flow.errors((x, y, z) -> new FlowState(spin.cross(Vector3.of(x, y, z)), unused, 0));
    }

    @Test
    void plainMatricesAreRefusedByName() {
        assertThatThrownBy(() -> QUIET.assemble(film(CUBE).build())).hasMessageContaining("leave a rigid motion free");
    }
}
