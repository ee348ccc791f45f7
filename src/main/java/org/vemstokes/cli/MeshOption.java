package org.vemstokes.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vemstokes.VoxelImage;
import org.vemstokes.cli.conventions.EnumNames;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Walls;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --mesh}, with the flags that say how to read it. */
final class MeshOption {
    @Option(names = "--mesh", paramLabel = "MESH", required = true, description = MeshArgument.DESCRIPTION)
    private String source = "";

    @Option(
            names = "--walls",
            paramLabel = "SHAPE",
            description =
                    "flat, curved (through second-order nodes) or smooth (rounded by a guess). Default: curved if the mesh has such nodes.")
    private @Nullable String walls;

    @Mixin
    private MeshArgument reading = new MeshArgument();

    String source() {
        return source;
    }

    PolyMesh load() {
        Walls shape = walls == null ? null : EnumNames.parse("--walls", Walls.values(), walls);
        PolyMesh mesh = reading.load(source);
        return shape == null ? mesh : mesh.withWalls(shape);
    }

    Optional<VoxelImage> image() {
        return reading.image(source);
    }
}
