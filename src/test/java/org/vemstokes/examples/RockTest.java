package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.vemstokes.Permeability;
import org.vemstokes.StokesSolver;
import org.vemstokes.VoxelImage;

class RockTest {
    @Test
    void fromImageToPermeability() {
        VoxelImage rock =
                VoxelImage.of(Path.of("datasets/rock.tif")).withFluid(0).withVoxelSize(5e-6);
        Permeability result = Permeability.of(rock, StokesSolver.withDefaults());
        double porosity = result.porosity();
        double darcies = result.along(0) / 9.869e-13;

        assertThat(porosity).isCloseTo(1151.0 / (14 * 14 * 14), within(1e-12));
        // Finite differences give 0.0752 voxels squared in the limit; see datasets/rock-reference.py. One cell a voxel
        // is
        // a little too stiff, by less than the 5% above which the error indicator warns.
        double limit = 0.0752 * 5e-6 * 5e-6 / 9.869e-13;
        assertThat(darcies).isBetween(0.95 * limit, limit);
    }
}
