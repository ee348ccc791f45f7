package org.vemstokes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIf;
import org.vemstokes.mesh.PolyMesh;

/** The patch test, by BDDC at the default tolerance, on files from other programs. Skipped where they are absent. */
class RealMeshesTest {
    private static final Path MESHES = Path.of(System.getProperty("vemstokes.shared", "../shared"), "meshes");

    static boolean meshesArePresent() {
        return Files.isDirectory(MESHES);
    }

    @TestFactory
    @Tag("slow")
    @EnabledIf(value = "meshesArePresent", disabledReason = "the collection of meshes is absent")
    Stream<DynamicTest> everyMeshReproducesAPolynomial() throws IOException {
        // Many files hold one and the same mesh.
        Set<List<Number>> seen = new HashSet<>();
        return Files.readAllLines(MESHES.resolve("manifest.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .filter(row -> row[5].equals("ok"))
                .map(row -> Map.entry(row[0], Meshes.read(MESHES.resolve(row[0]))))
                .filter(file -> seen.add(List.of(
                        file.getValue().faceCount(),
                        file.getValue().cellCount(),
                        file.getValue().volume())))
                .map(file -> DynamicTest.dynamicTest(file.getKey(), () -> {
                    PolyMesh mesh = file.getValue();
                    int subdomains = Math.min(mesh.cellCount(), Math.max(4, mesh.cellCount() / 4));
                    StokesSolution flow = StokesSolver.withDefaults()
                            .withSubdomains(subdomains)
                            .solve(BenchmarkProblems.polynomial(mesh, 2));
                    assertThat(Solves.worst(Solves.errors(flow).relative())).isLessThan(1e-6);
                }));
    }
}
