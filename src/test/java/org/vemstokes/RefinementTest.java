package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** Refinement reaches the share that was asked for, in truth. */
class RefinementTest {
    private static final Goal OUTLET = Goal.flux("outlet");
    private static final Goal XMAX = Goal.flux("xmax");

    private static StokesSolution refined(StokesProblem.Builder problem, Goal goal, double share, double exact) {
        StokesSolution flow = StokesSolver.withDefaults()
                .withGoals(goal)
                .withRefinementTo(share)
                .solve(problem.build());
        Estimate estimate = flow.estimate(goal);
        assertThat(estimate.bar().orElseThrow())
                .isBetween(Math.abs(estimate.value() - exact), share * estimate.value());
        return flow;
    }

    private static StokesProblem.Builder duct(PolyMesh mesh) {
        return KnownResults.duct(mesh).pressure("xmin", 1).pressure("xmax", 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TETRAHEDRON", "PRISM", "HEXAHEDRON", "Voronoi"})
    void aSquareDuctReachesItsSeries(String cells) {
        PolyMesh mesh = cells.equals("Voronoi")
                ? Meshes.cvt(6)
                : MappedMeshes.block(CellShape.valueOf(cells), false, p -> p, 1, 2, 2);
        PolyMesh fine = refined(duct(mesh), XMAX, 0.005, KnownResults.ductFlux(1))
                .problem()
                .mesh();

        assertThat(fine.cellCount()).isGreaterThan(mesh.cellCount());
        assertThat(fine.volume()).isCloseTo(1, within(1e-12));
        assertThat(fine.boundaryGroups()).isEqualTo(mesh.boundaryGroups());
    }

    @ParameterizedTest
    @EnumSource(
            value = Walls.class,
            names = {"CURVED", "SMOOTH"})
    void curvedWallsAreKept(Walls walls) {
        PolyMesh mesh = MappedMeshes.annulus(CellShape.TETRAHEDRON, walls == Walls.CURVED, 0.3, 1, 1, 4, 1)
                .withWalls(walls);
        StokesSolution flow =
                refined(KnownResults.alongAnnulus(mesh), Goal.flux("zmax"), 0.01, KnownResults.annulusFlux(0.3, 1));

        assertThat(flow.problem().mesh().cellCount()).isGreaterThan(mesh.cellCount());
    }

    /** Half a wire of radius r is drawn along a tube of radius 1, with one layer of tetrahedra between. It bears {@code pi L / ln(1 / r)}. */
    @Test
    @Tag("slow")
    void needlesAroundABodyAreMeshedAnew() {
        double r = 0.04;
        double length = 0.1;
        PolyMesh mesh = MappedMeshes.block(
                CellShape.TETRAHEDRON,
                true,
                p -> Vector3.of(Math.cos(Math.PI * p.y()), Math.sin(Math.PI * p.y()), 0)
                        .times(r + (1 - r) * p.x())
                        .plus(Vector3.of(0, 0, length * p.z())),
                1,
                6,
                3);
        StokesProblem.Builder problem = StokesProblem.on(mesh)
                .velocity("xmin", (x, y, z) -> Vector3.of(0, 0, 1))
                .noSlip("xmax")
                .slip("ymin")
                .slip("ymax")
                .pressure("zmin", 0)
                .pressure("zmax", 0);
        double exact = Math.PI * length / Math.log(1 / r);
        StokesSolution coarse = Solves.DIRECT.solve(problem.build());

        assertThat(coarse.force("xmin").norm()).isGreaterThan(1.05 * exact);
        assertThat(coarse.report().warnings()).anyMatch(warning -> warning.contains("force on \"xmin\""));
        assertThat(refined(problem, Goal.force("xmin"), 0.05, exact).report().warnings())
                .isEmpty();
    }

    @Test
    void flatFacetsEndItWithAWarning() {
        StokesSolution flow = StokesSolver.withDefaults()
                .withGoals(OUTLET)
                .withRefinementTo(0.01)
                .solve(KnownResults.pipe(MappedMeshes.pipe(CellShape.HEXAHEDRON, false, 12, 1))
                        .build());

        assertThat(flow.estimate(OUTLET).bar().orElseThrow())
                .isGreaterThan(KnownResults.PIPE_FLUX - flow.flux("outlet"));
        assertThat(flow.report().warnings()).anyMatch(warning -> warning.contains("the walls' shape accounts for"));
    }

    @Test
    void periodicSidesStayMatched() {
        StokesProblem.Builder problem = KnownResults.duct(
                        MappedMeshes.block(CellShape.TETRAHEDRON, false, p -> p, 2, 2, 2))
                .periodic("xmin", "xmax")
                .force(Vector3.of(1, 0, 0));

        refined(problem, XMAX, 0.005, KnownResults.ductFlux(1));
    }

    /** Under {@code mu = exp(3 y)}, with a free top, the flux is the integral of {@code (1 - y)^2 / mu}. */
    @Test
    void aViscosityFunctionIsSampledAnew() {
        StokesProblem.Builder problem = KnownResults.channel(MappedMeshes.block(
                        CellShape.HEXAHEDRON, false, p -> Vector3.of(p.x(), p.y(), p.z() / 2), 1, 2, 1))
                .slip("ymax")
                .viscosity((x, y, z) -> Math.exp(3 * y));

        refined(problem, XMAX, 0.03, (1.0 / 3 - 2.0 / 9 + 2 * (1 - Math.exp(-3)) / 27) / 2);
    }

    /** Under a unit drop, the dissipation equals the flux. */
    @Test
    void withoutAGoalItIsTheDissipationAndEachRoundIsHeard() {
        List<Double> shares = new ArrayList<>();
        StokesSolution flow = StokesSolver.withDefaults()
                .withRefinementTo(0.01)
                .withListener(new ProgressListener() {
                    @Override
                    public void refinement(int round, int cells, double share) {
                        assertThat(round).isEqualTo(shares.size() + 1);
                        shares.add(share);
                    }
                })
                .solve(duct(Meshes.cube(2)).build());

        assertThat(flow.goals()).containsExactly(Goal.dissipation());
        assertThat(flow.estimate(Goal.dissipation()).value()).isCloseTo(KnownResults.ductFlux(1), withinPercentage(1));
        assertThat(shares).hasSizeGreaterThan(1).last().matches(share -> share <= 0.01);
    }

    @Test
    void aFluidAtRestIsNotRefined() {
        PolyMesh mesh = Meshes.cube(2);
        StokesSolution flow = StokesSolver.withDefaults()
                .withRefinementTo(0.01)
                .solve(Flows.noSlipExcept(mesh).force(Vector3.of(0, 0, -9810)).build());

        assertThat(flow.problem().mesh()).isSameAs(mesh);
    }

    @Test
    void ranksRefineAlike() throws Exception {
        StokesSolver solver = StokesSolver.withDefaults().withGoals(XMAX).withRefinementTo(0.01);
        StokesProblem problem = duct(Meshes.cube(2)).build();
        double alone = solver.solve(problem).flux("xmax");

        assertThat(ThreadRanks.run(
                        2,
                        solver.withSubdomains(2),
                        (own, rank) -> own.solve(problem).flux("xmax")))
                .allSatisfy(flux -> assertThat(flux).isCloseTo(alone, withinPercentage(1e-4)));
    }

    @Test
    void whatHasNoBarOrKeepsItsMeshIsRefused() {
        StokesSolver solver = StokesSolver.withDefaults().withRefinementTo(0.01);
        StokesProblem problem = duct(Meshes.cube(2)).build();

        assertThatThrownBy(() -> solver.solve(problem.toBuilder().density(1).build()))
                .hasMessageContaining("inertia");
        assertThatThrownBy(() -> solver.solve(problem, TimeSteps.until(1, 1))).hasMessageContaining("time steps");
        assertThatThrownBy(() -> solver.prepare(problem)).hasMessageContaining("keeps its mesh");
        assertThatThrownBy(() -> solver.withPartition(Partition.balanced(problem.mesh(), 2))
                        .solve(problem))
                .hasMessageContaining("partition");
        assertThatThrownBy(() -> solver.withRefinementTo(1)).hasMessageContaining("between 0 and 1");
    }
}
