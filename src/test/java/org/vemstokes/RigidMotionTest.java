package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vemstokes.Flows.DIRECT;
import static org.vemstokes.Flows.QUIET;
import static org.vemstokes.Flows.slipExcept;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class RigidMotionTest {
    private static final PolyMesh CUBE = Meshes.cube(2);
    private static final PolyMesh PIPE = Meshes.read(Path.of("datasets/pipe.msh"));

    @Test
    void tractionsAloneHoldNothing() {
        StokesProblem.Builder builder = StokesProblem.on(CUBE);
        CUBE.boundaryGroups().forEach(group -> builder.traction(group, Vector3.of(0, 1, 0)));
        assertRefused(builder, "nothing keeps the fluid from sliding along (0.00, 1.00, 0.00)");
    }

    @Test
    void aPlugSlidesBetweenPressureBoundaries() {
        assertRefused(plug(CUBE), "sliding along (1.00, 0.00, 0.00)");
        assertRefused(
                slipExcept(PIPE, "inlet", "outlet").pressure("inlet", 1).pressure("outlet", 0),
                "sliding along (0.00, 0.00, 1.00)");
    }

    @Test
    void roundedCoordinatesDoNotHoldThePlug() {
        assertRefused(
                plug(Shapes.mapped(CUBE, p -> {
                    Vector3 q = Shapes.turned(p);
                    return Vector3.of((float) q.x(), (float) q.y(), (float) q.z());
                })),
                "sliding along");
    }

    @Test
    void fluidSpinsInsideRoundSlipWalls() {
        VectorField swirl = (x, y, z) -> Vector3.of(-y, x, 0);
        assertRefused(slipExcept(PIPE).force(swirl), "turning about an axis along (0.00, 0.00, 1.00)");
        assertRefused(
                slipExcept(Shapes.annulus(12, 1, 1)).force(swirl), "turning about an axis along (0.00, 0.00, 1.00)");
        assertRefused(
                slipExcept(Shapes.mapped(
                                PIPE,
                                p -> Shapes.turned(Vector3.of(p.x(), p.y(), 50 * p.z() + 1000))
                                        .times(1e-6)))
                        .force((x, y, z) -> Shapes.turned(Vector3.of(0, 0, 1)).cross(Vector3.of(x, y, z))),
                "turning about");
        assertRefused(slipExcept(Shapes.shell(4, 1)).force(swirl), "slip walls that look round");
    }

    @Test
    void theLooseBodyIsNamed() {
        PolyMesh two = Shapes.add(
                        Shapes.add(PolyMesh.builder(), CUBE, p -> p, ""),
                        CUBE,
                        p -> p.plus(Vector3.of(2, 0, 0)),
                        "far ")
                .build();
        assertRefused(
                slipExcept(two, "far xmin", "far xmax").pressure("far xmin", 1).pressure("far xmax", 0),
                "around (2.50, 0.500, 0.500)");
    }

    @Test
    void wallsThatHoldTheFluidAreAcceptedInSilence() {
        assertAccepted(slipExcept(Meshes.cube(1)));
        assertAccepted(slipExcept(Shapes.mapped(CUBE, p -> Vector3.of(1000 * p.x(), p.y(), p.z()))));
        assertAccepted(slipExcept(Shapes.mapped(CUBE, p -> Vector3.of(p.x(), p.y(), 1e-4 * p.z()))));
        assertAccepted(slipExcept(Shapes.annulus(6, 1, 1)));
        assertAccepted(slipExcept(ellipse(2, 1)));
        assertAccepted(slipExcept(ellipse(2, 1e-4)));
        assertAccepted(slipExcept(PIPE, "outlet").pressure("outlet", 0));
        assertAccepted(slipExcept(Shapes.mapped(PIPE, p -> Vector3.of(p.x(), p.y(), 500 * p.z())), "outlet")
                .pressure("outlet", 0));
        assertAccepted(slipExcept(CUBE, "xmin", "ymin").pressure("xmin", 1).pressure("ymin", 0));
    }

    @Test
    void anAlmostRoundWallGetsAWarning() {
        assertThat(DIRECT.solve(slipExcept(ellipse(1.12, 1)).build()).report().warnings())
                .singleElement()
                .asString()
                .contains("barely keep the fluid from turning");
    }

    private static PolyMesh ellipse(double ratio, double height) {
        return Shapes.mapped(Shapes.annulus(24, 1, height), p -> Vector3.of(ratio * p.x(), p.y(), p.z()));
    }

    private static StokesProblem.Builder plug(PolyMesh mesh) {
        return slipExcept(mesh, "xmin", "xmax").pressure("xmin", 1).pressure("xmax", 0);
    }

    private static void assertRefused(StokesProblem.Builder builder, String cause) {
        assertThatThrownBy(() -> QUIET.solve(builder.build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("leave a rigid motion free", cause);
    }

    /** The check comes before the assembly, which is spared. */
    private static void assertAccepted(StokesProblem.Builder builder) {
        List<String> warnings = new ArrayList<>();
        StokesSolver solver = DIRECT.withListener(new ProgressListener() {
            @Override
            public void phase(Phase phase) {
                if (phase == Phase.ASSEMBLY) {
                    throw new CancellationException("accepted");
                }
            }

            @Override
            public void warning(String message) {
                warnings.add(message);
            }
        });
        assertThatThrownBy(() -> solver.solve(builder.build())).hasMessage("accepted");
        assertThat(warnings).noneMatch(warning -> warning.contains("keep"));
    }
}
