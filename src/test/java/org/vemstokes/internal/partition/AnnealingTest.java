package org.vemstokes.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vemstokes.Meshes;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;

class AnnealingTest {
    @Test
    void partsBecomeMoreCompactAndStayWhole() {
        PolyMesh mesh = Meshes.cvt(300);
        int[] labels = IntStream.range(0, 300)
                .map(Partition.balanced(mesh, 50)::subdomainOf)
                .toArray();
        long before = squaredSurfaces(mesh, labels);
        Arrays.setAll(labels, Partition.compact(mesh, 50)::subdomainOf);
        assertThat(squaredSurfaces(mesh, labels)).isLessThan(before * 9 / 10);
        assertThat(Partition.of(mesh, labels).subdomainCount()).isEqualTo(50);
    }

    private static long squaredSurfaces(PolyMesh mesh, int[] labels) {
        long[] faces = new long[50];
        for (int face = 0; face < mesh.faceCount(); face++) {
            int other = mesh.faceNeighbour(face);
            if (other >= 0 && labels[other] != labels[mesh.faceOwner(face)]) {
                faces[labels[other]]++;
                faces[labels[mesh.faceOwner(face)]]++;
            }
        }
        return Arrays.stream(faces).map(count -> count * count).sum();
    }
}
