package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.vemstokes.Permeability;
import org.vemstokes.StokesSolver;
import org.vemstokes.VoxelImage;
import org.vemstokes.mesh.PolyMesh;

class RockTest {
    @Test
    void fromImageToPermeability() {
        VoxelImage rock =
                VoxelImage.of(Path.of("datasets/rock.tif")).withFluid(0).withVoxelSize(5e-6);
        Permeability result = Permeability.of(rock, StokesSolver.withDefaults());
        double porosity = result.porosity();
        double darcies = result.along(0) / 9.869e-13;

        assertThat(porosity).isCloseTo(1151.0 / (14 * 14 * 14), within(1e-12));
        assertThat(darcies).isCloseTo(1.87, within(0.005));
        // Kozeny and Carman's estimate from the walls' area is good to a factor of about 2 for packed grains.
        PolyMesh mesh = result.mesh();
        double surface = Arrays.stream(mesh.boundaryFaces("solid"))
                        .mapToDouble(mesh::faceArea)
                        .sum()
                / Math.pow(70e-6, 3);
        double estimate = Math.pow(porosity, 3) / (5 * surface * surface);
        assertThat((result.along(0) + result.along(1) + result.along(2)) / 3).isBetween(estimate / 2, 2 * estimate);
    }
}
