package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.vemstokes.Solves.DIRECT;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/** A problem that is derived from another is the one that would have been built afresh. */
class DerivedProblemTest {
    private static final PolyMesh MESH = Meshes.cube(2);
    private static final Vector3 ALONG = Vector3.of(1, 0, 0);

    @Test
    void aSecondConditionIsRefusedUnlessTheFirstWasCleared() {
        StokesProblem problem = slit(1).build();
        StokesProblem derived =
                problem.toBuilder().clearCondition("xmin").pressure("xmin", 3).build();
        PreparedSolver prepared = DIRECT.prepare(problem);

        assertThat(prepared.solve(derived).flux("xmax")).isCloseTo(3.0 / 12, within(1e-12));
        assertThat(prepared.solve(problem.toBuilder().build()).flux("xmax")).isCloseTo(1.0 / 12, within(1e-12));
        assertThatThrownBy(() -> derived.toBuilder().pressure("xmin", 2).build())
                .hasMessageContaining("two conditions");
        assertThatThrownBy(() -> problem.toBuilder().clearCondition("xmin").build())
                .hasMessageContaining("there is none on \"xmin\"");
        assertThatThrownBy(() -> problem.toBuilder().clearCondition("inlet")).hasMessageContaining("inlet");
    }

    @Test
    void noBuilderChangesAProblemThatWasBuilt() {
        StokesProblem.Builder builder = slit(1);
        StokesProblem problem = builder.build();
        builder.viscosity(5).permeability(0.1).clearCondition("xmin");
        problem.toBuilder().viscosity(7).density(1).clearCondition("xmax");

        assertThat(problem.viscosity(0)).isEqualTo(1);
        assertSame(problem.toBuilder().build(), slit(1).build());
    }

    @Test
    void everyOtherTermIsKept() {
        List<DoubleFunction<StokesProblem>> families = List.of(
                drop -> slit(drop)
                        .viscosity(2)
                        .permeability(0.1)
                        .density(3)
                        .force(ALONG)
                        .build(),
                drop -> slit(drop).rheology(Rheology.powerLaw(1, 0.8)).build(),
                drop -> slit(drop).viscosity((x, y, z) -> 1 + y).build().withSmoothViscosity());
        for (DoubleFunction<StokesProblem> family : families) {
            StokesProblem first = family.apply(1);
            StokesProblem derived =
                    first.toBuilder().clearCondition("xmin").pressure("xmin", 2).build();
            Solves.assertAgree(DIRECT.prepare(first).solve(derived), DIRECT.solve(family.apply(2)), 1e-12);
        }
    }

    @Test
    void aReplacedVelocityKeepsItsPrecedence() {
        DoubleFunction<StokesProblem.Builder> belts = speed -> StokesProblem.on(MESH)
                .velocity("ymax", ALONG.times(speed))
                .velocity("zmax", ALONG)
                .noSlip("ymin")
                .noSlip("zmin")
                .traction("xmin", Vector3.of(0, 0, 0))
                .traction("xmax", Vector3.of(0, 0, 0));
        assertSame(
                belts.apply(2)
                        .clearCondition("ymax")
                        .velocity("ymax", ALONG.times(3))
                        .build(),
                belts.apply(3).build());
    }

    @Test
    void aPeriodIsClearedOnBothSides() {
        StokesProblem periodic = slit(1).clearCondition("xmin")
                .clearCondition("xmax")
                .periodic("xmin", "xmax")
                .build();
        assertSame(
                periodic.toBuilder()
                        .clearCondition("xmax")
                        .pressure("xmin", 1)
                        .pressure("xmax", 0)
                        .build(),
                slit(1).build());
    }

    @Test
    void aDerivedProblemStepsInTime() {
        StokesProblem problem = slit(1).build();
        TimeSteps steps = TimeSteps.until(0.3, 0.1);
        Solves.assertAgree(
                DIRECT.solve(
                        t -> problem.toBuilder()
                                .clearCondition("xmin")
                                .pressure("xmin", t)
                                .build(),
                        steps),
                DIRECT.solve(t -> slit(t).build(), steps),
                1e-12);
    }

    @Test
    void aBenchmarkYieldsItsFacesAndLosesItsExactSolution() {
        StokesProblem cavity = BenchmarkProblems.cavity(MESH).build();
        StokesProblem faster = cavity.toBuilder()
                .clearCondition("zmax")
                .velocity("zmax", ALONG.times(2))
                .build();
        PreparedSolver prepared = DIRECT.prepare(cavity);
        assertThat(prepared.solve(faster).force("zmin").x())
                .isCloseTo(2 * prepared.solve(cavity).force("zmin").x(), within(1e-10));

        StokesProblem pumped = BenchmarkProblems.trig(MESH).toBuilder()
                .clearCondition("xmin")
                .flowRate("xmin", 2)
                .build();
        assertThat(pumped.exactSolution()).isEmpty();
        assertThat(DIRECT.solve(pumped).flux("xmin")).isCloseTo(-2, within(1e-10));
    }

    @Test
    void aBenchmarkYieldsToAGroupOfTheWholeBoundary() {
        PolyMesh mesh = MESH.withBoundaryGroup("all", (centroid, normal) -> true);
        StokesProblem carried = BenchmarkProblems.cavity(mesh)
                .clearCondition("all")
                .velocity("all", ALONG.times(2))
                .build();
        assertThat(DIRECT.solve(carried).velocity(Vector3.of(0.4, 0.4, 0.9)).x())
                .isCloseTo(2, within(1e-10));
    }

    private static void assertSame(StokesProblem derived, StokesProblem fresh) {
        Solves.assertAgree(DIRECT.solve(derived), DIRECT.solve(fresh), 1e-12);
    }

    private static StokesProblem.Builder slit(double drop) {
        return StokesProblem.on(MESH)
                .pressure("xmin", drop)
                .pressure("xmax", 0)
                .noSlip("ymin")
                .noSlip("ymax")
                .slip("zmin")
                .slip("zmax");
    }
}
