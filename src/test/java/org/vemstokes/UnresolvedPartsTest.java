package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;
import org.vemstokes.mesh.Walls;

/** What the error indicator misses, since it is a share of the whole flow's energy, gets a warning of its own. */
class UnresolvedPartsTest {
    private static StokesProblem.Builder slit(int cells) {
        return KnownResults.channel(Meshes.cube(cells)).noSlip("ymax");
    }

    private static List<String> warnings(StokesProblem.Builder problem) {
        return StokesSolver.withDefaults().solve(problem.build()).report().warnings();
    }

    /** A sphere of radius 0.5, held in a shear, in one layer of cells that reaches out to 2; and in four. */
    @Test
    void aBodyAmongLargeCells() {
        IntFunction<List<String>> inLayers = layers -> warnings(StokesProblem.on(MappedMeshes.shell(true, 12, layers))
                .noSlip("inner")
                .velocity("outer", (x, y, z) -> Vector3.of(z + 1, 0, 0)));

        assertThat(inLayers.apply(1)).anyMatch(warning -> warning.contains("force on \"inner\""));
        assertThat(inLayers.apply(4)).isEmpty();
    }

    /** A stiff coat is a wall, whose facets no smoothing rounds. */
    @ParameterizedTest
    @ValueSource(ints = {3, 16})
    void facetsBetweenTwoFluidsAreRightOrWarnedOf(int facets) {
        PolyMesh mesh = MappedMeshes.coatedAnnulus(0.4, 1, 3, facets, 2).withWalls(Walls.SMOOTH);
        StokesSolution flow = Solves.DIRECT.solve(
                KnownResults.alongAnnulus(mesh).viscosity("coat", 1e6).build());

        assertRightOrWarned(flow.flux("zmax") / KnownResults.annulusFlux(0.6, 1), flow, "between regions");
    }

    /** The force on a wall is the root of the permeability times {@code tanh(0.5 / root)}. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-1, 1e-2, 1e-3, 1e-4, 1e-12})
    void aDragLayerIsRightOrWarnedOf(double permeability) {
        StokesSolution flow = StokesSolver.withDefaults()
                .solve(slit(4).permeability(permeability).build());
        double root = Math.sqrt(permeability);

        assertRightOrWarned(flow.force("ymin").x() / (root * Math.tanh(0.5 / root)), flow, "boundary layer");
    }

    /** A slit of half-width h carries {@code 2 n / (2 n + 1) h^(2 + 1 / n)}. */
    @ParameterizedTest
    @CsvSource({"2, 0.2", "2, 0.5", "2, 0.9", "4, 0.2", "4, 0.5"})
    void aPowerLawIsRightOrWarnedOf(int cells, double n) {
        StokesSolution flow = StokesSolver.withDefaults()
                .solve(slit(cells).rheology(Rheology.powerLaw(1, n)).build());

        assertRightOrWarned(
                flow.flux("xmax") / (2 * n / (2 * n + 1) * Math.pow(0.5, 2 + 1 / n)), flow, "viscosity varies");
    }

    @Test
    void aPlugsEdgeInsideACell() {
        assertThat(warnings(slit(4).rheology(Rheology.bingham(1, 0.4, 1e4))))
                .anyMatch(warning -> warning.contains("viscosity varies"));
    }

    /** Between 2 and 5 per cent, either is fine. */
    private static void assertRightOrWarned(double ratio, StokesSolution flow, String words) {
        boolean warned = flow.report().warnings().stream().anyMatch(warning -> warning.contains(words));
        assertThat(Math.abs(ratio - 1))
                .matches(error -> warned ? error > 0.02 : error < 0.05, warned ? "worth its warning" : "small");
    }
}
