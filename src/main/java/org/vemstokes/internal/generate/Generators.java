package org.vemstokes.internal.generate;

import java.util.List;
import java.util.function.Supplier;
import org.vemstokes.InvalidInputException;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/** The three families of meshes of the unit cube. */
public final class Generators {
    /** The boundary groups: wall {@code 2 * axis} is at 0 on that axis, and the next one at 1. */
    static final List<String> WALLS = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");

    // What a cell takes while its mesh is built, rounded down so that no mesh that fits is refused.
    private static final long CUBE_BYTES = 450;
    private static final long OCTA_BYTES = 560;
    private static final long VORONOI_BYTES = 1700;

    /** A mesh of a valid size, and the least heap in which it can be built. */
    public record Recipe(long leastBytes, Supplier<PolyMesh> mesh) {}

    private Generators() {}

    public static Recipe cube(int n) {
        checkSize("A cube mesh", n, 256, "cubes along a side");
        return new Recipe(CUBE_BYTES * n * n * n, () -> CubicMeshes.cubes(n));
    }

    public static Recipe octa(int n) {
        checkSize("An octa mesh", n, 128, "cubes along a side");
        return new Recipe(OCTA_BYTES * 9 * n * n * n, () -> CubicMeshes.octahedra(n));
    }

    public static Recipe cvt(int cells, long seed) {
        checkSize("A cvt mesh", cells, 4_000_000, "cells");
        return new Recipe(VORONOI_BYTES * cells, () -> Voronoi.centroidal(cells, seed));
    }

    static MeshBuilder builderWithWalls() {
        MeshBuilder builder = PolyMesh.builder();
        WALLS.forEach(builder::addBoundaryGroup);
        return builder;
    }

    private static void checkSize(String family, int size, int largest, String unit) {
        if (size < 1 || size > largest) {
            throw new InvalidInputException(family + " needs from 1 to " + largest + " " + unit + ", not " + size);
        }
    }
}
