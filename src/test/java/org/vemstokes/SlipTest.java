package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;
import static org.vemstokes.Flows.atVertex;
import static org.vemstokes.Flows.slipExcept;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class SlipTest {
    /** Stagnation flow runs along three slip walls, along their edges, and stops in their corner. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void flatWallsEdgesAndCornersAreExact(boolean turned) {
        UnaryOperator<Vector3> map = turned ? Shapes::turned : UnaryOperator.identity();
        Vector3 first = map.apply(Vector3.of(1, 0, 0));
        Vector3 second = map.apply(Vector3.of(0, 1, 0));
        Vector3 third = map.apply(Vector3.of(0, 0, 1));
        VectorField exact = (x, y, z) -> {
            Vector3 p = Vector3.of(x, y, z);
            return first.times(p.dot(first))
                    .plus(second.times(2 * p.dot(second)))
                    .minus(third.times(3 * p.dot(third)));
        };
        PolyMesh mesh = Shapes.mapped(Meshes.cvt(20), map);
        StokesSolution flow = DIRECT.solve(slipExcept(mesh, "xmax", "ymax", "zmax")
                .velocity("zmax", exact)
                .traction("xmax", first.times(2))
                .traction("ymax", second.times(4))
                .build());
        for (int v = 0; v < mesh.vertexCount(); v++) {
            Vector3 p = mesh.vertex(v);
            assertClose(flow.vertexVelocity(v), exact.at(p.x(), p.y(), p.z()), 1e-10);
        }
        assertClose(flow.force("zmin"), third.times(-6), 1e-9);
    }

    @Test
    void wallsMayMeetAtAnOddAngle() {
        PolyMesh rhombus = Shapes.mapped(Meshes.cvt(20), p -> Vector3.of(p.x(), p.y() + p.z() / 2, p.z()));
        Vector3 plug = Vector3.of(1, 0, 0);
        StokesSolution flow = DIRECT.solve(slipExcept(rhombus, "xmin", "xmax")
                .velocity("xmin", plug)
                .pressure("xmax", 0)
                .build());
        for (int v = 0; v < rhombus.vertexCount(); v++) {
            assertClose(flow.vertexVelocity(v), plug, 1e-11);
        }
    }

    /** Held on every facet, the fluid would stick to the outer cylinder and need a torque of 16 pi / 3. */
    @Test
    void fluidTurnsFreelyInsideASlipCylinder() {
        StokesSolution flow = DIRECT.solve(slipExcept(Shapes.annulus(24, 2, 1), "inner")
                .velocity("inner", (x, y, z) -> Vector3.of(-y, x, 0))
                .build());
        assertClose(atVertex(flow, Vector3.of(2, 0, 1)), Vector3.of(0, 2, 0), 1e-10);
        assertClose(flow.torque("inner", Vector3.ZERO), Vector3.ZERO, 1e-9);
    }

    /** The force {@code r e_theta} drives {@code u = -r^3 / 8 + 17 r / 8 - 2 / r} between a fixed and a slip cylinder. */
    @Test
    void flowAlongASlipCylinderConvergesAtSecondOrder() {
        double[] errors = IntStream.of(32, 64)
                .mapToDouble(n -> {
                    StokesSolution flow = DIRECT.solve(slipExcept(Shapes.annulus(n, n / 8, 8.0 / n), "inner")
                            .noSlip("inner")
                            .force((x, y, z) -> Vector3.of(-y, x, 0))
                            .build());
                    return Math.abs(atVertex(flow, Vector3.of(2, 0, 0)).y() / 2.25 - 1);
                })
                .toArray();
        assertThat(errors[0] / errors[1]).isGreaterThan(3);
        assertThat(errors[1]).isLessThan(0.003);
    }

    @Test
    void theDragOnASlipSphereConverges() {
        double ratio = 0.5;
        double fifth = Math.pow(ratio, 5);
        double exact = 4 * Math.PI * (1 + 1.5 * fifth) / (1 - 1.5 * ratio + 1.5 * fifth - fifth * ratio);
        double[] errors = IntStream.of(4, 8)
                .mapToDouble(n -> {
                    StokesProblem problem = StokesProblem.on(Shapes.shell(n, n / 2))
                            .slip("inner")
                            .velocity("outer", Vector3.of(0, 0, 1))
                            .build();
                    return Math.abs(QUIET.solve(problem).force("inner").z() / exact - 1);
                })
                .toArray();
        // The friction of triangular facets falls only as h.
        assertThat(errors[1]).isLessThan(errors[0] / 2).isLessThan(0.05);
    }
}
