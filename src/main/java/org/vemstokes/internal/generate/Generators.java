package org.vemstokes.internal.generate;

import java.util.List;
import org.vemstokes.InvalidInputException;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.PolyMesh;

/** The three families of meshes of the unit cube. */
public final class Generators {
    /** The boundary groups: wall {@code 2 * axis} is at 0 on that axis, and the next one at 1. */
    static final List<String> WALLS = List.of("xmin", "xmax", "ymin", "ymax", "zmin", "zmax");

    private Generators() {}

    public static PolyMesh cube(int n) {
        checkSize("A cube mesh", n, 256, "cubes along a side");
        return CubicMeshes.cubes(n);
    }

    public static PolyMesh octa(int n) {
        checkSize("An octa mesh", n, 128, "cubes along a side");
        return CubicMeshes.octahedra(n);
    }

    public static PolyMesh cvt(int cells, long seed) {
        checkSize("A cvt mesh", cells, 4_000_000, "cells");
        return Voronoi.centroidal(cells, seed);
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
