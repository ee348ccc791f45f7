package org.vemstokes.cli;

import java.util.Optional;
import org.vemstokes.VoxelImage;
import org.vemstokes.internal.geometry.Box;
import org.vemstokes.mesh.PolyMesh;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --mesh}, with the flags that say how to read it. */
final class MeshOption {
    @Option(names = "--mesh", paramLabel = "MESH", required = true, description = MeshArgument.DESCRIPTION)
    private String source = "";

    @Mixin
    private MeshArgument reading = new MeshArgument();

    String source() {
        return source;
    }

    PolyMesh load() {
        return reading.load(source);
    }

    Optional<Box> box() {
        return reading.box();
    }

    Optional<VoxelImage> image() {
        return reading.image(source);
    }
}
