package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.Meshes;
import org.vemstokes.ScalarField;
import org.vemstokes.SolverMethod;
import org.vemstokes.StokesProblem;
import org.vemstokes.StokesSolution;
import org.vemstokes.StokesSolver;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

class SinkersTest {
    @Test
    void stiffHeavyBallsSink() {
        List<Vector3> centres = List.of(Vector3.of(0.3, 0.3, 0.7), Vector3.of(0.7, 0.6, 0.4));
        PolyMesh mesh = Meshes.cube(8).withBoundaryGroup("box", (centroid, normal) -> true);
        ScalarField inside = (x, y, z) ->
                centres.stream().anyMatch(c -> c.minus(Vector3.of(x, y, z)).norm() < 0.17) ? 1 : 0;
        StokesProblem problem = StokesProblem.on(mesh)
                .viscosity((x, y, z) -> 1 + 1e6 * inside.at(x, y, z))
                .force((x, y, z) -> Vector3.of(0, 0, -inside.at(x, y, z)))
                .slip("box")
                .build();
        StokesSolution flow =
                StokesSolver.withDefaults().withSubdomains(8).withThreshold(5).solve(problem);
        Vector3 sinking = flow.velocity(centres.get(0));

        Vector3 factored = StokesSolver.withDefaults()
                .withMethod(SolverMethod.DIRECT)
                .solve(problem)
                .velocity(centres.get(0));
        assertThat(sinking.z()).isNegative().isCloseTo(factored.z(), withinPercentage(1e-4));
        assertThat(flow.force("box").z())
                .as("the weight")
                .isCloseTo(-8 * Math.PI / 3 * Math.pow(0.17, 3), withinPercentage(2));
        assertThat(flow.report().iterations()).isLessThan(25);
    }

    /**
     * Here the cells fit the ball. Its facets, four to a quarter turn, count at the radius of their volume, which is good to
     * about 1%, and the series leaves out terms in the fifth power of the radius.
     */
    @Test
    void aStiffBallSinksAtTheSpeedOfTheSeries() {
        PolyMesh mesh = ballInBox();
        Vector3 centre = Vector3.of(0.5, 0.5, 0.5);
        ScalarField inside = (x, y, z) -> Vector3.of(x, y, z).minus(centre).norm() < 0.2 ? 1 : 0;
        double volume = IntStream.range(0, mesh.cellCount())
                .filter(cell -> mesh.cellCentroid(cell).minus(centre).norm() < 0.2)
                .mapToDouble(mesh::cellVolume)
                .sum();
        StokesSolution flow = StokesSolver.withDefaults()
                .withSubdomains(8)
                .solve(StokesProblem.on(mesh)
                        .viscosity((x, y, z) -> 1 + 1e6 * inside.at(x, y, z))
                        .force((x, y, z) -> Vector3.of(
                                0, 0, Vector3.of(x, y, z).minus(centre).norm() < 0.15 ? -1 : 0))
                        .slip("unnamed")
                        .build());
        double weight = flow.force("unnamed").z();
        assertThat(flow.velocity(centre).z() / weight)
                .isCloseTo(mobility(Math.cbrt(3 * volume / (4 * Math.PI))), withinPercentage(3));
    }

    /** A lattice of 8 cells a side whose inner half is drawn onto a ball of radius 0.2. */
    private static PolyMesh ballInBox() {
        MeshBuilder builder = PolyMesh.builder();
        for (int i = 0; i < 9 * 9 * 9; i++) {
            Vector3 at = Vector3.of(i % 9 - 4, i / 9 % 9 - 4, Math.floorDiv(i, 81) - 4);
            double shell = Math.max(Math.abs(at.x()), Math.max(Math.abs(at.y()), Math.abs(at.z())));
            double outward = Math.max(0, shell - 2) / 2;
            double factor =
                    shell == 0 ? 0 : (1 - outward) * 0.1 * Math.min(2, shell) / at.norm() + outward * 0.5 / shell;
            builder.addVertex(0.5 + factor * at.x(), 0.5 + factor * at.y(), 0.5 + factor * at.z());
        }
        for (int i = 0; i < 8 * 8 * 8; i++) {
            int v = i % 8 + i / 8 % 8 * 9 + i / 64 * 81;
            builder.addCell(CellShape.HEXAHEDRON, v, v + 1, v + 10, v + 9, v + 81, v + 82, v + 91, v + 90);
        }
        return builder.build();
    }

    /** Of a sphere in the middle of a unit box of slip walls: Fourier's series for a unit force that is spread over its surface. */
    private static double mobility(double radius) {
        int last = 200;
        double sum = 1 / (6 * Math.pow(Math.PI, 3) * radius * radius * last);
        for (int l = 0; l < last; l += 2) {
            for (int m = 0; m < last; m += 2) {
                for (int n = 1; l * l + m * m + n * n < last * last; n += 2) {
                    double squared = l * l + m * m + n * n;
                    double phase = Math.PI * Math.sqrt(squared) * radius;
                    sum += (l > 0 ? 2 : 1)
                            * (m > 0 ? 4 : 2)
                            * (1 - n * n / squared)
                            / (Math.PI * Math.PI * squared)
                            * Math.pow(Math.sin(phase) / phase, 2);
                }
            }
        }
        return sum;
    }
}
