package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.assertClose;
import static org.vemstokes.Flows.atVertex;
import static org.vemstokes.Flows.channel;
import static org.vemstokes.Flows.noSlipExcept;
import static org.vemstokes.Flows.slipExcept;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class BoundaryRulesTest {
    private static final PolyMesh CUBE = Meshes.cube(2);
    private static final Vector3 ALONG_X = Vector3.of(1, 0, 0);

    @Test
    void whereConditionsMeetTheStrongerHolds() {
        Vector3 lid = Vector3.of(1, 2, 0);
        Vector3 inflow = Vector3.of(3, 0, 0);
        StokesSolution flow = DIRECT.solve(StokesProblem.on(CUBE)
                .traction("ymax", Vector3.of(1, 1, 1))
                .pressure("xmax", 0)
                .slip("zmin")
                .velocity("zmax", lid)
                .velocity("xmin", inflow)
                .noSlip("ymin")
                .build());
        assertClose(atVertex(flow, Vector3.of(0.5, 0, 1)), Vector3.ZERO, 0);
        assertClose(atVertex(flow, Vector3.of(0, 0.5, 1)), lid, 0);
        assertClose(atVertex(flow, Vector3.of(0, 0.5, 0)), inflow, 0);
        assertClose(atVertex(flow, Vector3.of(1, 0.5, 1)), lid, 0);
        for (Vector3 onOutlet : List.of(Vector3.of(1, 0.5, 0), Vector3.of(1, 1, 0.5))) {
            Vector3 velocity = atVertex(flow, onOutlet);
            assertThat(Math.abs(velocity.x())).isGreaterThan(0.01);
            assertClose(velocity, ALONG_X.times(velocity.x()), 1e-14);
        }
        Vector3 slipAndTraction = atVertex(flow, Vector3.of(0.5, 1, 0));
        assertThat(slipAndTraction.z()).isCloseTo(0, within(1e-14));
        assertThat(Math.min(Math.abs(slipAndTraction.x()), Math.abs(slipAndTraction.y())))
                .isGreaterThan(0.01);
        assertThat(flow.flux("xmin"))
                .as("a wall's rim takes nothing from a flux")
                .isCloseTo(-3, within(1e-13));
    }

    @Test
    void aGroupWithinAnotherKeepsItsOwnCondition() {
        PolyMesh mesh = CUBE.withBoundaryGroup("nozzle", (c, n) -> n.x() < -0.5 && c.y() < 0.5 && c.z() < 0.5);
        StokesProblem.Builder first =
                StokesProblem.on(mesh).velocity("nozzle", ALONG_X).pressure("xmax", 0);
        List.of("xmin", "ymin", "ymax", "zmin", "zmax").forEach(first::noSlip);
        StokesProblem.Builder last =
                noSlipExcept(mesh, "nozzle", "xmax").pressure("xmax", 0).velocity("nozzle", ALONG_X);
        assertThat(DIRECT.solve(first.build()).flux("xmax")).isCloseTo(0.25, within(1e-13));
        assertThat(DIRECT.solve(last.build()).flux("xmin")).isCloseTo(-0.25, within(1e-13));
    }

    @Test
    void wallsOfOneKindMayOverlap() {
        PolyMesh mesh = CUBE.withBoundaryGroup("strip", (c, n) -> Math.abs(n.y()) > 0.5 && c.x() < 0.5);
        StokesSolution flow = DIRECT.solve(channel(mesh).noSlip("strip").build());
        assertClose(flow.force("strip"), Vector3.of(0.5, 0, 0), 1e-11);
    }

    @Test
    void aSmallNetFluxIsCorrectedWithAWarning() {
        StokesSolution flow = QUIET.withSubdomains(2).solve(throughFlow(1.04));
        assertThat(Flows.otherWarnings(flow)).singleElement().asString().contains("1.00000 in", "1.04000 out", "3.85%");
        assertThat(flow.flux("xmax")).isStrictlyBetween(1.0, 1.04);
        assertThat(flow.flux("xmin")).isCloseTo(-flow.flux("xmax"), within(1e-14));
        assertThat(flow.flux("ymin")).isZero();
        assertThat(flow.report().divergence()).isLessThan(1e-11);
        assertThat(Flows.otherWarnings(DIRECT.solve(throughFlow(1)))).isEmpty();
    }

    @Test
    void aLargeNetFluxIsRefusedWithTheFigures() {
        assertThatThrownBy(() -> DIRECT.solve(throughFlow(1.06)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("1.00000 in", "1.06000 out", "5.66%");
        assertThatThrownBy(() -> DIRECT.solve(throughFlow(0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("100%");
    }

    /** The facets of an uneven sphere let a rotation's fluxes through, but these add up to nothing. */
    @Test
    void aTurningWallIsNoNetFlux() {
        StokesSolution flow = DIRECT.solve(noSlipExcept(Shapes.shell(3, 1), "inner")
                .velocity("inner", (x, y, z) -> Vector3.of(1, 2, 3).cross(Vector3.of(x, y, z)))
                .build());
        assertThat(Flows.otherWarnings(flow)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void eachClosedBodyHasItsOwnMeanPressure(int subdomains) {
        MeshBuilder builder = Shapes.add(PolyMesh.builder(), CUBE, p -> p, "");
        Shapes.add(builder, CUBE, p -> p.times(2).plus(Vector3.of(2, 0, 3)), "tall ");
        Shapes.add(builder, CUBE, p -> p.plus(Vector3.of(5, 0, 0)), "open ");
        StokesSolution flow = QUIET.withSubdomains(subdomains)
                .solve(noSlipExcept(builder.build(), "open zmax")
                        .pressure("open zmax", 7)
                        .force(Vector3.of(0, 0, -1))
                        .build());
        assertThat(flow.meanPressure("zmin")).isCloseTo(0.5, within(1e-7));
        assertThat(flow.meanPressure("tall zmin")).isCloseTo(1, within(1e-7));
        assertThat(flow.meanPressure("open zmin")).isCloseTo(8, within(1e-7));
        assertClose(flow.force("tall zmax"), Vector3.of(0, 0, -4), 1e-6);
    }

    @Test
    void fluxesBalanceBodyByBody() {
        PolyMesh two = Shapes.add(
                        Shapes.add(PolyMesh.builder(), CUBE, p -> p, ""), CUBE, p -> p.plus(ALONG_X.times(2)), "far ")
                .build();
        StokesProblem problem = noSlipExcept(two, "xmin", "far xmax")
                .velocity("xmin", ALONG_X)
                .velocity("far xmax", ALONG_X)
                .build();
        assertThatThrownBy(() -> DIRECT.solve(problem))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("out of body 0");
    }

    private static StokesProblem throughFlow(double outflow) {
        return slipExcept(CUBE, "xmin", "xmax")
                .velocity("xmin", ALONG_X)
                .velocity("xmax", ALONG_X.times(outflow))
                .build();
    }
}
